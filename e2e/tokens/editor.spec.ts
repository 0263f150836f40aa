import { readFile } from "node:fs/promises";
import { PRESETS } from "../../src/domain/policy/presets.ts";
import { expect, expectAccessible, type Page } from "../support/index.ts";
import { addToken, button, test, tokenApi, tokensOf } from "./tokens.ts";

const CUSTOM = { resources: { ...PRESETS.readOnly.policy.resources, webhook: { "*": { block: ["*"] } } } };

const editor = (page: Page) => page.getByRole("textbox", { name: "Policy JSON" });
const problems = (page: Page) => page.getByRole("list", { name: "Problems" }).getByRole("listitem");
const radio = (page: Page, name: string) => page.getByRole("radio", { name });

async function expectText(page: Page, text: string): Promise<void> {
  await expect
    .poll(async () => (await editor(page).locator(".cm-line").allTextContents()).join("\n"))
    .toBe(text);
}

async function write(page: Page, text: string): Promise<void> {
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

async function importFile(page: Page, buffer: Buffer): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Import").click();
  await (await chooser).setFiles({ name: "policy.json", mimeType: "application/json", buffer });
}

test("fixes turn what was written into what was meant", async ({ page, ann, rb }) => {
  const token = await addToken(ann, "Bot", {});
  await page.goto(`/tokens/${token.id}`);
  await write(page, '{"resources": {\n"*": {"allow": ["get"]},\n"web-hooks": {"*": {"block": ["*"]}},\n}}');
  await expect(problems(page)).toHaveText([/^3:37JSON allows no comma/]);
  await expect(button(page, "Review and save")).toBeDisabled();
  for (const fix of ["Remove the comma", 'Change to "webhook"', 'Change to "GET"', "Block everything else"]) {
    await button(page, fix).click();
  }
  await button(page, "Allow HEAD and OPTIONS").click();
  await expect(page.getByText("Valid, with no warnings.")).toBeVisible();
  // A few rows with every kind of cell: axe takes seconds over all of them.
  await page.getByLabel("Find a resource").fill("ok");
  await expectAccessible(page);

  await button(page, "Review and save").click();
  await expect(page.getByRole("region", { name: "Takes away" }).getByRole("listitem")).toHaveText([
    "read webhooks",
    "create, change and delete anything",
  ]);
  await expect(page.getByRole("region", { name: "Grants" })).toHaveCount(0);
  await button(page, "Save").click();
  await expect(page.getByText("Can read everything except webhooks.")).toBeVisible();
  expect((await tokensOf(ann))[0].policy).toEqual(CUSTOM);
  expect((await tokenApi(rb, token.token).fetch("review-requests/", { method: "POST" })).status).toBe(403);
});

test("the table shows each cell's rule, and edits the text by click and by key", async ({ page, ann: _ }) => {
  const text = '{"resources":   {\n  "*": {"block":["DELETE"]},\n  "webhook": {"7": {"block": ["*"]}}\n}}';
  await page.goto("/tokens/new");
  await write(page, text);
  await expect(button(page, "DELETE group")).toHaveAccessibleDescription(
    'Blocked by "DELETE" in resources.*.block, on line 2.',
  );
  await expect(button(page, "PUT group")).toHaveAccessibleDescription("Allowed because no rule decides.");
  await expect(button(page, "GET api_token")).toBeDisabled();

  await page.getByLabel("Find a resource").fill("webhook");
  await expect(page.getByRole("rowheader")).toHaveText([/^\*/, /^webhook/, /^item 7/]);
  await button(page, "PUT webhook 7").click();
  const first = text.replace('["*"]}', '["*"], "allow": ["PUT"]}');
  await expectText(page, first);
  await expect(button(page, "PUT webhook 7")).toHaveAttribute("aria-pressed", "true");
  for (const key of ["ArrowUp", "ArrowUp", "ArrowLeft", "Space"]) await page.keyboard.press(key);
  await expectText(page, first.replace('"DELETE"', '"DELETE", "POST"'));
  await editor(page).press("ControlOrMeta+z");
  await expectText(page, first);

  const tester = page.getByRole("region", { name: "Would this be allowed?" });
  await tester.getByLabel("URL").fill("https://reviews.example.com/rb/api/webhooks/7");
  await expect(tester).toContainText('Blocked by "*" in resources.webhook.7.block, on line 3.');
  await tester.getByLabel("Method").selectOption("PUT");
  await expect(tester).toContainText('Allowed by "PUT" in resources.webhook.7.allow');
  await tester.getByLabel("Method").selectOption("GET");
  await tester.getByLabel("URL").fill("/api/webhooks/");
  await expect(tester).toContainText("The server answers 500 all the same");
  await tester.getByLabel("URL").fill("/r/42/");
  await expect(tester).toContainText("no such address");
});

test("the editor completes, explains and formats", async ({ page, ann: _ }) => {
  await page.goto("/tokens/new");
  await write(page, '{"resources": {"*": {"block": ["PUT"]}}}');
  await page.keyboard.press("Home");
  for (const _ of '{"resources": {') await page.keyboard.press("ArrowRight");
  await page.keyboard.type('"statu');
  await page.getByRole("option", { name: /^status_update/ }).click();
  await page.keyboard.type("pu");
  await page.getByRole("listbox").getByRole("option", { name: /^PUT/ }).click();
  await button(page, "Format").click();
  await expectText(
    page,
    '{\n  "resources": {\n    "status_update": {\n      "*": { "allow": ["PUT"] }\n    },\n    "*": { "block": ["PUT"] }\n  }\n}\n',
  );
  await editor(page)
    .locator(".cm-line", { hasText: "status_update" })
    .hover({ position: { x: 80, y: 10 } });
  await expect(page.getByRole("tooltip")).toContainText(
    "Covers checks, at /api/review-requests/…/status-updates/",
  );
});

test("a custom policy that is reopened, edited and cancelled stays custom, and no wider", async ({
  page,
  ann,
}) => {
  await addToken(ann, "Bot", CUSTOM);
  await page.goto("/tokens");
  await page.getByRole("link", { name: "Bot" }).click();
  await expect(radio(page, "Custom")).toBeChecked();
  await button(page, "DELETE review_request").click();
  await radio(page, "Full access").check();
  await radio(page, "Custom").check();
  await expect(button(page, "DELETE review_request")).toHaveAttribute("aria-pressed", "true");
  await radio(page, "Full access").check();
  await button(page, "Review and save").click();
  await button(page, "Keep editing").click();
  await button(page, "Cancel").click();

  await expect(page.getByRole("row", { name: "Bot" })).toContainText(
    "CustomCan read everything except webhooks.",
  );
  await page.getByRole("link", { name: "Bot" }).click();
  await expect(radio(page, "Custom")).toBeChecked();
  await expect(button(page, "DELETE review_request")).toHaveAttribute("aria-pressed", "false");
  await page.getByLabel("Note").fill("Robot");
  await button(page, "Review and save").click();
  await expect(page.getByText("What the token can do stays as it is.")).toBeVisible();
  await button(page, "Save").click();
  await expect(page.getByRole("link", { name: "Robot" })).toBeVisible();
  expect(await tokensOf(ann)).toMatchObject([{ note: "Robot", policy: CUSTOM, expires: null }]);
});

test("an edit is compared with the policy that the server holds now", async ({ page, ann }) => {
  const token = await addToken(ann, "Bot", PRESETS.readOnly.policy);
  await page.goto(`/tokens/${token.id}`);
  await button(page, "POST review_request").click();
  await ann.api.put(token.links.self.href, { policy: JSON.stringify(CUSTOM) });
  await button(page, "Review and save").click();
  await expect(page.getByRole("region", { name: "Grants" }).getByRole("listitem")).toHaveText([
    "read webhooks",
    "create review requests",
  ]);
});

test("text outlives a reload, a mistaken Cancel, a failed save and its token", async ({ page, ann }) => {
  const token = await addToken(ann, "Bot", {});
  const half = '{"resources": {"*": {"block": ["PUT"]}}';
  await page.goto(`/tokens/${token.id}`);
  await write(page, half);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByText("1 error, so it cannot be saved yet.")).toBeVisible();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await page.reload();
  await expectText(page, half);

  await button(page, "Cancel").click();
  await button(page, "Undo").click();
  await expect(page.getByText("Unsaved edit")).toBeVisible();
  await ann.api.delete(token.links.self.href);
  await page.reload();
  await page.getByRole("link", { name: "Continue" }).click();
  await expectText(page, half);

  await write(page, `${half}}`);
  await page.getByLabel("Note").fill("Second");
  await page.route("**/api-tokens/", (route) => route.fulfill({ status: 502, body: "<h1>Down</h1>" }), {
    times: 1,
  });
  await button(page, "Review and save").click();
  await button(page, "Create token").click();
  await expect(page.getByRole("alert")).toContainText(/502.*Your edit is kept/);
  await button(page, "Create token").click();
  await button(page, "Done").click();
  expect(await tokensOf(ann)).toMatchObject([{ note: "Second", policy: JSON.parse(`${half}}`) }]);
});

test("a file from Windows is imported and exported clean, and a huge one is refused", async ({
  page,
  ann: _,
}) => {
  const text = '{\n\t"resources": {"*": {"block": ["PUT"]}}\n}\n';
  await page.goto("/tokens/new");
  await importFile(page, Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expectText(page, text);

  await importFile(page, Buffer.alloc(300_000, " "));
  await expect(page.getByRole("alert")).toContainText("larger than 256 KiB");
  await editor(page).evaluate((element) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "x".repeat(300_000));
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(page.getByText("Nothing was added.")).toBeVisible();

  const download = page.waitForEvent("download");
  await button(page, "Export").click();
  expect(await readFile(await (await download).path(), "utf8")).toBe(text);
});
