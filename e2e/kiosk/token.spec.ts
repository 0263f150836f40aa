import { seed } from "../inbox/seed.ts";
import { section } from "../inbox/support.ts";
import { controlTime, MINUTE, SECOND } from "../inbox/time.ts";
import { Api, expect, expectAccessible, type Page, type TestUser, test } from "../support/index.ts";

const needsReview = (page: Page) => section(page, "Needs review");

async function tokensOf(user: TestUser) {
  return (await user.api.get(`users/${user.username}/api-tokens/`)).api_tokens;
}

test("a link from the set-up page runs a wall on a closed server, through an outage, until its token is revoked", async ({
  page,
  newPage,
  signIn,
  startServer,
  startApp,
}) => {
  const rb = await startServer({ siteconfig: { auth_require_sitewide_login: true } });
  const ann = await rb.user("ann");
  const group = await rb.group("core", [ann], { invite_only: true });
  await seed(rb, [
    { summary: "For the group", author: ann, group },
    { summary: "For others", author: ann },
  ]);
  await rb.request(ann, { summary: "Her secret draft", groups: [group], publish: false });
  const app = await startApp(["serve", "--server", rb.url]);

  await signIn(ann, { app: app.url });
  await page.goto(`${app.url}kiosk/setup`);
  await expect(needsReview(page).getByRole("listitem")).toHaveCount(2);
  await page.getByRole("checkbox", { name: group }).check();
  await page.getByLabel("Title").fill("Core & friends");
  await expect(section(page, "Preview")).toContainText("Core & friends");
  await expect(needsReview(page).getByRole("listitem")).toHaveCount(1);
  await page.getByRole("button", { name: "Add a read-only token" }).click();
  const field = page.getByLabel("Link", { exact: true });
  await expect(field).toHaveValue(/#token=/);
  await expectAccessible(page);
  const link = await field.inputValue();
  const [address = "", token = ""] = link.split("#token=");
  await page.close();

  const byToken = new Api(rb.url, { authorization: `token ${token}` });
  expect((await byToken.fetch("review-requests/", { method: "POST" })).status).toBe(403);
  expect((await byToken.fetch("users/")).status).toBe(403);

  const display = await newPage();
  const time = await controlTime(display.context());
  await display.goto(address);
  await expect(display.getByRole("alert")).toContainText("not open to anonymous readers");
  await display.goto(link);
  await expect(needsReview(display).getByRole("listitem")).toContainText(["For the group"]);
  await expect(display).toHaveURL(address);
  expect(
    await display.evaluate(() => JSON.stringify([localStorage, sessionStorage, history.state])),
  ).not.toContain(token);
  expect(time.calls.join()).not.toContain(token);
  await display.reload();
  await expect(needsReview(display)).toContainText("For the group");
  await time.stop();

  await rb.halt();
  time.calls.length = 0;
  await time.pass(10 * MINUTE, 15 * SECOND);
  await expect(display.getByRole("alert")).toContainText(/Last updated (9|10)m ago/);
  await expect(needsReview(display)).toContainText("For the group");
  expect(time.calls.length).toBeLessThan(25);
  await rb.resume();
  await rb.request(ann, { summary: "After the outage", groups: [group] });
  await time.pass(MINUTE);
  await expect(needsReview(display)).toContainText("After the outage");
  await expect(display.getByRole("alert")).toHaveCount(0);

  await ann.api.delete((await tokensOf(ann))[0].links.self.href);
  await time.pass(20 * SECOND);
  await expect(display.getByRole("alert")).toContainText("token was revoked");
  await expect(display.getByText("For the group")).toHaveCount(0);
});

test("a wall in somebody's browser leaves their session alone, also across a new build", async ({
  page,
  context,
  rb,
  signIn,
}) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const group = await rb.group("core", [ann], { invite_only: true });
  await seed(rb, [{ summary: "Only for the group", author: ann, group }]);
  const time = await controlTime(context);
  await signIn(bob);
  const cookies = await context.cookies();
  await page.goto(`/kiosk?group=${group}#token=${await ann.token()}`);
  await expect(needsReview(page)).toContainText("Only for the group");

  let loads = 0;
  page.on("load", () => loads++);
  await time.pass(5 * MINUTE, 5 * MINUTE);
  expect(loads).toBe(0);
  const anotherBuild = (await (await page.request.get("/kiosk")).text()).replace(
    /index-[\w-]+\.js/g,
    "index-next.js",
  );
  await page.route("**/kiosk", (route) => route.fulfill({ contentType: "text/html", body: anotherBuild }), {
    times: 1,
  });
  await context.clock.fastForward(5 * MINUTE);
  await expect.poll(() => loads).toBe(1);
  await expect(needsReview(page)).toContainText("Only for the group");
  await expect(page).toHaveURL(`/kiosk?group=${group}`);

  await ann.api.put((await tokensOf(ann))[0].links.self.href, { expires: "2020-01-01T00:00:00Z" });
  await time.pass(20 * SECOND);
  await expect(page.getByRole("alert")).toContainText("revoked or has expired");

  expect(await context.cookies()).toEqual(cookies);
  await page.goto("/dashboard/");
  await expect(page.getByRole("button", { name: `Account: ${bob.username}` })).toBeVisible();
});

test("where anonymous reading is allowed, a revoked token still says so", async ({ page, context, rb }) => {
  const ann = await rb.user("ann");
  const group = await rb.group("core");
  await seed(rb, [{ summary: "In the open", author: ann, group }]);
  const time = await controlTime(context);
  await page.goto(`/kiosk?group=${group}#token=${await ann.token()}`);
  await expect(needsReview(page)).toContainText("In the open");
  await page.reload();
  await expect(needsReview(page)).toContainText("In the open");

  await ann.api.delete((await tokensOf(ann))[0].links.self.href);
  await time.pass(3 * MINUTE, 15 * SECOND);
  await expect(page.getByRole("alert")).toContainText("token was revoked");
  await page.getByRole("button", { name: "Go on without a token" }).click();
  await expect(needsReview(page)).toContainText("In the open");
});
