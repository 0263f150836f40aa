import { expect, test } from "../support/index.ts";
import { box, button, reviewWith, saved } from "./helpers.ts";

test("on a read-only site a reply waits, says why, spends few calls, and is sent later", async ({
  page,
  startServer,
  startApp,
  signIn,
}) => {
  const rb = await startServer();
  const setReadOnly = (value) =>
    rb.python(
      `
      from djblets.siteconfig.models import SiteConfiguration
      siteconfig = SiteConfiguration.objects.get_current()
      siteconfig.set("site_read_only", args)
      siteconfig.save()`,
      value,
    );
  const [ann, app] = await Promise.all([rb.user("ann"), startApp(["serve", "--server", rb.url])]);
  const change = await rb.request(ann);
  const review = await reviewWith(rb.admin, change, [{ text: "Which oil?" }]);
  await signIn(ann, { app: app.url });
  await page.clock.install();
  await page.goto(new URL(`/r/${change.id}/`, app.url).href);
  await button(page, "Reply").click();
  await box(page, "Reply").fill("Linseed.");

  await setReadOnly(true);
  let writes = 0;
  page.on("request", (call) => call.method() !== "GET" && writes++);
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 20_000));
  const refusal = page.waitForResponse((response) => response.status() === 503);
  await page.keyboard.press("ControlOrMeta+Enter");
  await refusal;
  await page.clock.runFor(10_000);
  const banner = page.getByRole("status").filter({ hasText: "Review Board is read-only for now" });
  await expect(banner).toBeVisible();

  await test.step("a read that succeeds neither hides the banner nor starts another try", async () => {
    await Promise.all([page.waitForResponse(/reviews\/draft\//), button(page, /^Review/).click()]);
    await page.clock.runFor(1000);
    await page.keyboard.press("Escape");
    await expect(banner).toBeVisible();
    await expect(page.getByText("Waiting to be sent")).toBeVisible();
    expect(writes).toBe(1);
  });

  await setReadOnly(false);
  await page.clock.runFor(15_000);
  await page.clock.resume();
  await saved(page);
  await expect(banner).toBeHidden();
  const { reply } = await ann.api.get(`${review.path}replies/draft/`);
  const { general_comments } = await ann.api.get(reply.links.general_comments.href);
  expect(general_comments).toMatchObject([{ text: "Linseed." }]);
});
