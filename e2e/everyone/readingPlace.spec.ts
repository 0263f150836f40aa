import type { Locator } from "playwright/test";
import { number, numbered, open, thread } from "../diff/viewer.ts";
import { seed } from "../inbox/seed.ts";
import { row, scrollList } from "../inbox/support.ts";
import { expect, type Page, test } from "../support/index.ts";

const topOf = async (element: Locator) => Math.round((await element.boundingBox())?.y ?? Number.NaN);
const tab = (page: Page, name: string) =>
  page.getByRole("navigation", { name: "Review request" }).getByRole("link", { name });

/** Expects the element to be where it is now after going away and Back, and after a reload. */
async function expectPlaceKept(page: Page, element: Locator, goAway: () => Promise<void>) {
  await expect(element).toBeInViewport();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const top = await topOf(element);
  await goAway();
  await expect(element).toHaveCount(0);
  await page.goBack();
  await expect.poll(() => topOf(element), { message: "after Back" }).toBe(top);
  await page.reload();
  await expect.poll(() => topOf(element), { message: "after a reload" }).toBe(top);
}

test("a diff keeps the reader's place, even after a link or in a file that starts folded", async ({
  page,
  rb,
}) => {
  const files = { "a.txt": numbered(400), "yarn.lock": numbered(600, {}, "package") };
  const request = await rb.change(await rb.user("ann"), { "README.md": "Hello\n" }, files);
  const toConversation = () => tab(page, "Conversation").click();
  const pane = page.getByRole("region", { name: "Code", exact: true });

  await open(page, `/r/${request.id}/diff/#a.txt:R3`);
  await expect(number(page, 3)).toBeInViewport();
  await pane.evaluate((element) => element.scrollTo(0, 300 * 20 + 7));
  await expectPlaceKept(page, number(page, 305), toConversation);

  await toConversation();
  await tab(page, "Diff").click();
  await expect(number(page, 305)).toBeInViewport();
  await page.goto(`/r/${request.id}/diff/#yarn.lock:R450`);
  await expect(number(page, 450)).toBeInViewport();
  await pane.evaluate((element) => element.scrollBy(0, 50 * 20));
  await expectPlaceKept(page, number(page, 500), toConversation);
});

test("a conversation keeps the reader's place, not the link's, while the page changes above it", async ({
  page,
  rb,
}) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const request = await rb.change(ann, { "a.txt": "a\n" }, { "a.txt": "b\n" });
  const comments = Array.from({ length: 12 }, (_, at) => ({
    file: "a.txt",
    line: 1,
    text: `Remark ${at}.\n\n${numbered(6)}`,
    issue: true,
  }));
  const review = await request.review(bob, { comments });
  await page.goto(`/r/${request.id}/#review${review.id}`);
  await expect(thread(page, "Remark 0.")).toBeInViewport();
  await page.getByRole("link", { name: "Slipway" }).focus();

  const card = thread(page, "Remark 7.");
  await card.evaluate((element) => element.scrollIntoView());
  // Excerpts load as they come near the view, and change their card's height.
  for (const text of ["Remark 6.", "Remark 7."])
    await expect(thread(page, text).locator("code")).toHaveCount(2);
  await expectPlaceKept(page, card, async () => {
    await tab(page, "Diff").click();
    await request.update({ description: numbered(30) });
  });
});

test("the inbox and other pages keep the reader's place", async ({ page, rb, signIn }) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  await seed(
    rb,
    Array.from({ length: 90 }, (_, at) => ({
      author: bob,
      summary: `Change ${at}.`,
      updated: 60 * (at + 1),
    })),
  );
  await signIn(ann);
  await page.goto(`/dashboard/?view=all&author=${bob.username}`);
  const wanted = row(page, "Change 70.");
  await expect(async () => {
    await scrollList(page, 68 * 48);
    await expect(wanted).toBeInViewport({ timeout: 500 });
  }).toPass();
  const toTokens = () => page.getByRole("link", { name: "Tokens", exact: true }).click();
  await expectPlaceKept(page, wanted, toTokens);

  await page.setViewportSize({ width: 1280, height: 500 });
  await page.goto("/console");
  const link = page
    .getByRole("main")
    .getByRole("link", { name: /webhooks/ })
    .first();
  await link.scrollIntoViewIfNeeded();
  expect(await page.getByRole("main").evaluate((main) => main.scrollTop)).toBeGreaterThan(0);
  await expectPlaceKept(page, link, toTokens);
});
