import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, expectAccessible, type Page } from "../support/index.ts";
import { addToken, button, test, tokenApi, tokensOf } from "./tokens.ts";

const READ = ["GET", "HEAD", "OPTIONS"];

const panel = (page: Page) => page.getByRole("region", { name: "Learn from calls" });
const calls = (page: Page) => panel(page).getByRole("rowheader");

async function choose(page: Page, path: string): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await panel(page)
    .getByRole("button", { name: /^Choose/ })
    .click();
  await (await chooser).setFiles(path);
}

function logLine(address: string, call: string): string {
  return `${address} - - [02/Mar/2026:09:00:00 +0000] "${call} HTTP/1.1" 200 512 "-" "curl/8.5.0"\n`;
}

test("a gzipped log of a million lines gives one client's policy, and the page works meanwhile", async ({
  page,
  ann,
  rb,
  home,
}) => {
  const others =
    logLine("192.0.2.12", "DELETE /api/webhooks/3/").repeat(499_999) +
    logLine("192.0.2.12", "GET /r/1/").repeat(499_998);
  const ours =
    logLine("192.0.2.1", "GET /api/groups/") +
    logLine("192.0.2.1", "POST /api/review-requests/7/status-updates/");
  await writeFile(join(home, "access.log.gz"), gzipSync(`${others}cut sho\n${ours}`, { level: 1 }));
  const token = await addToken(ann, "Bot", { resources: { status_update: { "*": { block: ["POST"] } } } });
  await page.goto(`/tokens/${token.id}`);
  await page.getByRole("radio", { name: "Learn from calls" }).check();
  await Promise.all([
    // Progress can only be drawn by a page that is not busy reading.
    page.waitForFunction(() => (document.querySelector("progress")?.value ?? 0) % 100 > 0),
    choose(page, join(home, "access.log.gz")),
  ]);

  await expect(panel(page)).toContainText("would refuse 1 of 500,001 calls", { timeout: 90_000 });
  await expect(panel(page)).toContainText("1 line could not be read: access.log.gz:999998.");
  await page.getByRole("searchbox", { name: "Client" }).fill("192.0.2.1");
  await expect(calls(page)).toHaveText([
    'POST /api/review-requests/{}/status-updates/ status_updateBlocked by "POST" in resources.status_update.*.block.',
    "GET /api/groups/ group",
  ]);
  await expect(page.getByRole("region", { name: "Unused grants" })).toContainText(/DELETE.*webhook/);
  await expectAccessible(page);
  await button(page, "Allow only these calls").click();
  await expect(panel(page)).toContainText("would refuse none of 2 calls, and has no unused grants");
  await button(page, "Review and save").click();
  await button(page, "Save").click();
  await expect(page.getByRole("table", { name: "Tokens" })).toBeVisible();

  const [{ policy }] = await tokensOf(ann);
  expect(policy.resources).toEqual({
    "*": { block: ["*"] },
    root: { "*": { allow: READ } },
    review_request: { "*": { allow: READ } },
    status_update: { "*": { allow: ["POST"] } },
    group: { "*": { allow: READ } },
  });
  const api = tokenApi(rb, token.token);
  expect([
    (await api.fetch("groups/?counts-only=1")).status,
    (await api.fetch("repositories/")).status,
  ]).toEqual([200, 403]);
});

test("calls come from a paste, from a browser's HAR file and from the demo's sample", async ({
  page,
  ann: _,
  rb,
  home,
  browser,
}) => {
  const har = join(home, "calls.har");
  const recorder = await browser.newContext({ recordHar: { path: har } });
  const tab = await recorder.newPage();
  await tab.route("**/start", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await tab.goto(`${rb.url}start`);
  await tab.evaluate(async () => {
    const body = new FormData();
    body.set("_method", "PUT");
    await (await fetch("/api/info/")).text();
    await (await fetch("/api/groups/none/", { method: "POST", body })).text();
  });
  await recorder.close();

  // The demo differs from any other server only by this setting.
  await page.route("**/tokens/new", async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace(/(?<=name="slipway-demo-accounts" content=")/, "{}");
    await route.fulfill({ response, body });
  });
  await page.goto("/tokens/new");
  await page.getByRole("radio", { name: "Learn from calls" }).check();
  await button(page, "Use the sample log").click();
  await page.getByRole("button", { name: "RBTools" }).click();
  await expect(panel(page)).toContainText("would refuse 80 of 320 calls");
  await button(page, "Clear").click();

  await page
    .getByLabel("Paste calls")
    .fill("get /api/groups/core/users/\nGET /api/users/ann/api-tokens/\nnonsense");
  await expect(panel(page)).toContainText("1 line could not be read: pasted calls:3.");
  await expect(calls(page)).toHaveText([/no token manage tokens.*leaves it out/, /review_group_user/]);
  await page.getByLabel("Also allow reading 2 parents").uncheck();
  await button(page, "Allow only these calls").click();
  await expect(page.getByRole("textbox", { name: "Policy JSON" })).toHaveText(
    /"\*"\] },\s*"review_group_user": {[^}]*}[\s}]*$/,
  );
  await button(page, "Undo").click();
  await expect(page.getByRole("radio", { name: "Read-only" })).toBeChecked();

  await choose(page, har);
  await expect(calls(page)).toHaveText([/^PUT \/api\/groups\/{}\/ group/, "GET /api/info/ server_info"]);
  await writeFile(har, '{"log": {"entries": [{"request": ');
  await choose(page, har);
  await expect(panel(page).getByRole("alert")).toContainText(
    "Could not read calls.har. It starts like a HAR file",
  );
  await expect(button(page, "Allow only these calls")).toHaveCount(0);
});
