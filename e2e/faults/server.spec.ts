import { buffer } from "node:stream/consumers";
import { test as base, box, button, draftComments, expect, saved, writeComment } from "../request/helpers.ts";
import { gate } from "../support/index.ts";
import { type Fault, relay, startFaultProxy } from "./faultProxy.ts";

const test = base.extend({
  /** Bob on the request's page, with the fault proxy between the app and the server. */
  async faulty({ page, rb, startApp, signIn, change, bob }, use) {
    const faulty = await startFaultProxy(rb.url);
    const app = await startApp(["serve", "--server", faulty.url]);
    await signIn(bob, { app: app.url });
    await page.goto(`${app.url}r/${change.id}/`);
    await expect(page.getByText("Oil the hinge.")).toBeVisible();
    await use(faulty);
    faulty.stop();
  },
});

const webPage =
  (status: number): Fault =>
  (response) =>
    response.writeHead(status, { "content-type": "text/html" }).end("<h1>Gateway</h1>");

const FAULTS: Record<string, [Fault, RegExp]> = {
  "an answer cut in the middle": [
    async (response, ask) => {
      const answer = await ask();
      const body = await buffer(answer);
      response
        .writeHead(answer.statusCode, answer.headers)
        .write(body.subarray(0, body.length / 2), () => response.destroy());
    },
    /cannot be reached/,
  ],
  "a 429": [
    (response) =>
      response
        .writeHead(429, { "content-type": "application/json", "retry-after": "1800" })
        .end('{"stat":"fail","err":{"code":114,"msg":"API rate limit has been exceeded."}}'),
    /limit on calls is used up. It accepts more in 30 minutes/,
  ],
  "a 502": [webPage(502), /answered 502/],
  "HTML in place of JSON": [webPage(200), /a web page in place of API data/],
};

for (const [name, [fault, message]] of Object.entries(FAULTS)) {
  test(`through ${name}, the page stays, says why, and sends the comment once afterwards`, async ({
    page,
    faulty,
    change,
    bob,
  }) => {
    await writeComment(page, "Not lost");
    faulty.fault = fault;
    await button(page, "Save").click();
    const banner = page.getByRole("status").filter({ hasText: "nothing is lost" });
    await expect(banner).toContainText(message);

    await page.reload();
    await expect(banner).toContainText(message);
    await expect(page.getByText("Oil the hinge.")).toBeVisible();
    await expect(page.getByRole("article")).toContainText("Not lost");

    // A retry of the app's own may come before the click, and take the button away.
    faulty.fault = undefined;
    await button(banner, "Try now").evaluateAll((buttons) => buttons[0]?.click());
    await expect(page.getByRole("article", { name: "Draft comment" })).toContainText("Not lost");
    await expect(banner).toBeHidden();
    expect(await draftComments(bob, change)).toEqual(["Not lost"]);
  });
}

test("a first visit during an outage says why, and can be tried again", async ({ page, newPage, faulty }) => {
  const stranger = await newPage();
  faulty.fault = webPage(502);
  await stranger.goto(page.url());
  await expect(stranger.getByText(/answered 502/).first()).toBeVisible();
  faulty.fault = undefined;
  await button(stranger, "Try again").click();
  await expect(stranger.getByText("Oil the hinge.")).toBeVisible();
});

test("on a slow link, a reload in the middle of a save makes no second comment", async ({
  page,
  faulty,
  change,
  bob,
}) => {
  const slow = gate();
  faulty.fault = async (response, ask, call) => {
    const answer = await ask();
    if (call.url.includes("general-comments") && call.method === "POST") await slow.opened;
    await relay(response, answer);
  };
  await writeComment(page, "Once");
  await button(page, "Save").click();
  await expect.poll(() => draftComments(bob, change)).toEqual(["Once"]);
  await expect(page.getByText("Saving…")).toBeVisible();
  await page.reload();
  await expect(page.getByRole("article", { name: "Draft comment" })).toBeVisible();
  await saved(page);
  slow.open();
  expect(await draftComments(bob, change)).toEqual(["Once"]);
});

test("a restart of the server is sat out with no click", async ({ page, startServer, startApp, signIn }) => {
  const rb = await startServer();
  const bob = await rb.user("bob");
  const change = await rb.request(await rb.user("ann"));
  const app = await startApp(["serve", "--server", rb.url]);
  await signIn(bob, { app: app.url });
  await page.goto(`${app.url}r/${change.id}/`);
  await writeComment(page, "Across a restart");
  await rb.halt();
  await button(page, "Save").click();
  await expect(page.getByText("Waiting to be sent")).toBeVisible();
  await writeComment(page, "Still typing");
  await rb.resume();
  await expect(page.getByRole("article", { name: "Draft comment" })).toBeVisible({ timeout: 60_000 });
  await expect(box(page, "Comment")).toHaveValue("Still typing");
  expect(await draftComments(bob, change)).toEqual(["Across a restart"]);
});
