import { DELETED_FROM_HISTORY, inviteOnlyGroup, screenshotIssue } from "../support/agedSite.ts";
import { box, button, expect, publishReview, reviewWith, save, test } from "./helpers.ts";

const thread = (page, text) => page.getByRole("article").filter({ hasText: text });

test("an owner outside an invite-only group sees every reply, here and on the diff", async ({
  page,
  rb,
  signIn,
  ann,
  bob,
}) => {
  const groups = [await inviteOnlyGroup(rb, [bob])];
  const change = await rb.change(ann, { "a.txt": "a\n" }, { "a.txt": "b\n" }, { groups });
  const review = await change.review(bob, { comments: [{ file: "a.txt", line: 1, text: "Why?" }] });
  await change.reply(ann, review, "Because", review.comments[0]);
  await change.reply(bob, review, "Never mind", review.comments[0]);
  await signIn(ann);
  await page.goto(`/r/${change.id}/`);
  await expect(thread(page, "Why?")).toContainText(/Because.*Never mind/);
  await change.reply(bob, review, "On second thoughts", review.comments[0]);
  await page.goto(`/r/${change.id}/diff/`);
  await expect(thread(page, "Why?")).toContainText(/Because.*Never mind.*On second thoughts/);
});

test("history that names deleted things leaves all the rest of the request's pages", async ({
  page,
  rb,
  signIn,
  ann,
  bob,
}) => {
  const change = await rb.change(ann, { "a.txt": "a\n" }, { "a.txt": "oiled\n" }, { reviewers: [bob] });
  await change.update({ branch: "main", changedescription: "Named the branch" });
  for (const age of Object.values(DELETED_FROM_HISTORY)) await age(rb, change);
  await change.review(bob, { body: "Still fine" });
  await signIn(bob);
  await page.goto(`/r/${change.id}/`);
  const timeline = page.getByRole("list", { name: "Timeline" });
  await expect(timeline).toContainText(/Named the branch.*Branch changed/);
  await expect(timeline).toContainText("The server cannot say what changed.");
  await expect(timeline).toContainText("Still fine");
  await page.goto(`/r/${change.id}/diff/`);
  await expect(page.getByRole("region", { name: "a.txt" })).toContainText("oiled");
});

test("an open issue on a legacy screenshot shows, takes a reply, and can be settled", async ({
  page,
  rb,
  visit,
  change,
  ann,
  bob,
}) => {
  const review = await screenshotIssue(rb, change, bob, "Crooked post");
  await visit(ann);
  const screenshots = page.getByRole("region", { name: "Screenshots" });
  await expect(screenshots.getByRole("img", { name: "The old gate" })).toHaveJSProperty("naturalWidth", 1);
  await button(page.getByRole("region", { name: "Open issues" }), "Crooked post").click();
  const card = thread(page, "Crooked post");
  await expect(card).toContainText("The old gate");
  await expect(card.getByRole("img", { name: "The part commented on" })).toHaveJSProperty("naturalWidth", 1);
  await button(card, "Fixed").click();
  await expect.poll(async () => (await change.read()).issue_open_count).toBe(0);
  await button(card, "Reply").click();
  await box(page, "Reply").fill("Straightened");
  await save(page);
  await publishReview(page);
  const { replies } = await bob.api.get(`${review.path}replies/`, { expand: "screenshot_comments" });
  expect(replies).toMatchObject([{ screenshot_comments: [{ text: "Straightened" }] }]);
  await expect(card).toContainText("Straightened");
});

test("checks and issues refresh on a page that nobody touches", async ({ page, visit, change, ann, bob }) => {
  const review = await reviewWith(bob, change, [{ text: "Squeaks", issue_opened: true }]);
  const check = { service_id: "ci", summary: "Tests", state: "pending" };
  const { status_update } = await ann.api.post(`${change.path}status-updates/`, check);
  await page.clock.install();
  await visit(bob);
  const landing = page.getByRole("region", { name: "Landing" });
  await expect(landing).toContainText("1 check not finished");
  await ann.api.put(status_update.links.self.href, { state: "done-success" });
  await ann.api.put(review.comments[0].links.self.href, { issue_status: "resolved" });
  await page.clock.fastForward("10:00");
  await expect(landing).toContainText("1 check passed");
  await expect(thread(page, "Squeaks")).not.toContainText("Open issue");
});
