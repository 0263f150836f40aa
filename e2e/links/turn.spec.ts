import { age, row, section } from "../inbox/support.ts";
import { controlTime, MINUTE, SECOND } from "../inbox/time.ts";
import { expect, test } from "../support/index.ts";

/** Runs in the page. Headless Chromium has no desktop to show a notification on. */
function recordNotifications() {
  window.shown = [];
  window.Notification = class {
    static permission = "default";
    static async requestPermission() {
      window.Notification.permission = "granted";
      return "granted";
    }
    constructor(title, { body }) {
      window.shown.push(Object.assign(this, { text: `${title}: ${body}` }));
    }
    close() {}
  };
  navigator.setAppBadge = async (count) => {
    window.badge = count;
  };
}

test("the tab counts my turns, and a hidden one notifies me of new ones", async ({
  page,
  context,
  signIn,
  startServer,
  startApp,
}) => {
  // Its own server, since other tests' changes would add calls.
  const rb = await startServer();
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const [core, other] = [await rb.group("core", [ann]), await rb.group("other", [bob])];
  const first = await rb.request(bob, { summary: "First", reviewers: [ann] });
  const mine = await rb.request(ann, { summary: "Mine", reviewers: [bob] });
  const muted = await rb.request(ann, { summary: "Muted", reviewers: [bob] });
  await age(rb, first);
  await age(rb, mine);
  const app = await startApp(["serve", "--server", rb.url]);
  const time = await controlTime(context);
  await context.addInitScript(recordNotifications);
  await signIn(ann, { app: app.url });
  const shown = () =>
    page.evaluate(() =>
      window.shown
        .slice(1)
        .map(({ text }) => text)
        .sort(),
    );
  const icon = page.locator("link[rel=icon]");

  await page.goto(`${app.url}settings`);
  await page.getByLabel("Desktop notifications").click();
  await expect(page).toHaveTitle("(1) Settings · Slipway");
  await expect(icon).toHaveAttribute("href", /^data:image\/svg.*%3E1%3C/);
  await page.getByRole("link", { name: "Inbox" }).click();
  await expect(row(section(page, "Your turn"), "First")).toBeVisible();
  await row(page, "Muted").getByRole("checkbox").click();
  await page.keyboard.press("m");
  await expect(row(page, "Muted")).toBeHidden();
  await time.stop();
  await time.pass(MINUTE, 15 * SECOND);

  await page.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true, configurable: true });
    document.hasFocus = () => false;
  });
  const second = await rb.request(bob, { summary: "Second", groups: [core] });
  await rb.request(bob, { summary: "Not mine", groups: [other] });
  await mine.review(bob, { shipIt: true });
  await muted.review(bob, { body: "Why?" });
  await first.update({ description: "Still your turn" });
  await time.pass(3 * MINUTE, 15 * SECOND);
  await expect(page).toHaveTitle("(2) Inbox · Slipway");
  expect(await shown()).toEqual([
    `#${mine.id} Mine: Approved · ${ann.username}`,
    `#${second.id} Second: Asked to review, in ${core} · ${bob.username}`,
  ]);
  expect(await page.evaluate(() => window.badge)).toBe(2);
  await expect(row(page, "Second"), "no row moves unasked").toBeHidden();

  await context.clock.resume();
  await page.evaluate(() => window.shown.find(({ text }) => text.includes("Second")).onclick());
  await expect(page).toHaveTitle(`(2) #${second.id} Second · Slipway`);

  await first.close();
  await second.review(ann, { shipIt: true });
  await time.pass(3 * MINUTE, 15 * SECOND);
  await expect(page).toHaveTitle(`#${second.id} Second · Slipway`);
  await expect(icon).toHaveAttribute("href", /favicon\.svg$/);
  expect(await shown()).toHaveLength(2);

  await test.step("an update that could not be judged is found later", async () => {
    await page.route(/\/api\/reviews\//, (route) => route.abort(), { times: 1 });
    await rb.request(bob, { summary: "Third", reviewers: [ann] });
    await time.pass(12 * MINUTE, MINUTE);
    await expect(page).toHaveTitle(/^\(1\) /);
    expect(await shown()).toHaveLength(3);
  });

  await page.goto(`${app.url}settings`);
  await expect(page).toHaveTitle("(1) Settings · Slipway");
  await page.getByLabel("Show the count in the tab").uncheck();
  await expect(page).toHaveTitle("Settings · Slipway");

  await test.step("Chromium can read the manifest and its icons", async () => {
    const { errors, data, url } = await (await context.newCDPSession(page)).send("Page.getAppManifest");
    expect(errors).toEqual([]);
    for (const { src, type } of JSON.parse(data).icons)
      expect((await page.request.get(new URL(src, url).href)).headers()["content-type"]).toBe(type);
  });
});
