import { controlTime } from "../inbox/time.ts";
import { gate } from "../support/index.ts";
import {
  box,
  button,
  draftComments,
  editField,
  expect,
  reviewsOf,
  reviewWith,
  save,
  test,
  writeComment,
} from "./helpers.ts";

const thread = (page, text) => page.getByRole("article").filter({ hasText: text });

test("one control shows all of my unpublished text, open editors too, and publishes it together", async ({
  page,
  visit,
  change,
  ann,
  bob,
}) => {
  const review = await reviewWith(bob, change, [{ text: "Why oil?" }], { body: "Some questions" });
  await change.attach("plan.txt", "plan", "text/plain");
  await visit(ann);
  await button(thread(page, "Some questions"), "Reply").click();
  await box(page, "Reply").fill("Thank you");
  await save(page);
  await button(page, "Comment on plan.txt").click();
  await box(page, "Comment").fill("Out of date");
  await save(page);
  await editField(page, "Description", "Grease the hinge.");
  await save(page);
  await page.reload();
  await button(thread(page, "Why oil?"), "Reply").click();
  await box(page, "Reply").fill("It squeaks");
  await page.keyboard.press("Escape");

  await expect(button(page, "Review (4)")).toBeVisible();
  await page.keyboard.press("a");
  const dialog = page.getByRole("dialog", { name: "Your review" });
  await expect(box(dialog, "Review header")).toBeFocused();
  await page.keyboard.type("**Top**");
  await button(dialog, "Add a footer").click();
  await box(dialog, "Review footer").fill("*Bottom*");
  await dialog
    .getByRole("group", { name: "Review footer editor" })
    .getByRole("radio", { name: "Plain" })
    .check();
  for (const text of ["Out of date", "Thank you", "Description"]) await expect(dialog).toContainText(text);
  await expect(box(dialog, "Reply")).toHaveValue("It squeaks");
  await button(dialog, "Publish").click();
  await expect(button(page, "Review")).toBeVisible();
  await expect(dialog).toBeHidden();

  expect((await reviewsOf(change))[1]).toMatchObject({
    body_top: "**Top**",
    body_top_text_type: "markdown",
    body_bottom: "*Bottom*",
    body_bottom_text_type: "plain",
    file_attachment_comments: [{ text: "Out of date" }],
  });
  const { replies } = await bob.api.get(`${review.path}replies/`, { expand: "general_comments" });
  expect(replies).toMatchObject([{ body_top: "Thank you", general_comments: [{ text: "It squeaks" }] }]);
  expect((await change.read()).description).toBe("Grease the hinge.");
  await expect(thread(page, "Why oil?")).toContainText("It squeaks");
  await expect(page.getByText("Draft", { exact: true })).toHaveCount(0);
});

test("a draft comment is deleted and brought back, and a whole review discarded", async ({
  page,
  visit,
  change,
  bob,
}) => {
  await visit(bob);
  await writeComment(page, "Hmm");
  await save(page);
  // The server fails a read of a comment that is being deleted, so this is not polled for.
  const deleted = page.waitForResponse((response) => response.request().method() === "DELETE");
  await button(page, "Delete comment").click();
  await deleted;
  expect(await draftComments(bob, change)).toEqual([]);
  await button(page, "Undo").click();
  await expect.poll(() => draftComments(bob, change)).toEqual(["Hmm"]);
  await button(page, "Review (1)").click();
  await button(page, "Discard").click();
  await button(page.getByRole("dialog", { name: /^Discard/ }), "Discard").click();
  await expect(page.getByRole("article")).toHaveCount(0);
  expect(await draftComments(bob, change)).toBeUndefined();
});

test("issues are stepped through, fixed, dropped, reopened and verified, and the panel follows", async ({
  page,
  newPage,
  visit,
  change,
  ann,
  bob,
}) => {
  const issue = { issue_opened: true };
  await reviewWith(bob, change, [
    { text: "Squeaks", ...issue },
    { text: "Nice paint" },
    { text: "Rusty", ...issue, "extra_data.require_verification": true },
  ]);
  const counts = async () => {
    const request = await change.read();
    return ["open", "resolved", "dropped", "verifying"].map((status) => request[`issue_${status}_count`]);
  };
  await visit(ann);
  const landing = page.getByRole("region", { name: "Landing" });
  await expect(landing.getByRole("listitem")).toHaveText(["No Ship It yet", "2 open issues"]);
  for (const text of ["Squeaks", "Rusty", "Squeaks"]) {
    await page.keyboard.press("N");
    await expect(thread(page, text)).toBeFocused();
  }
  await page.keyboard.press("j");
  await expect(thread(page, "Nice paint")).toBeFocused();
  await button(page.getByRole("region", { name: "Open issues" }), "Rusty").click();
  await expect(thread(page, "Rusty")).toBeFocused();

  for (const [text, action, after] of [
    ["Squeaks", "Drop", [1, 0, 1, 0]],
    ["Squeaks", "Reopen", [2, 0, 0, 0]],
    ["Squeaks", "Fixed", [1, 1, 0, 0]],
    ["Rusty", "Fixed", [0, 1, 0, 1]],
  ]) {
    await button(thread(page, text), action).click();
    await expect.poll(counts).toEqual(after);
  }
  await expect(landing).toContainText("1 issue to verify");
  await expect(button(page, "Verify fixed")).toHaveCount(0);

  const reviewer = await newPage();
  await visit(bob, reviewer);
  await button(reviewer, "Verify fixed").click();
  await button(reviewer, "Review").click();
  await reviewer.getByLabel("Ship It").check();
  await button(reviewer, "Publish").click();
  await expect(reviewer.getByRole("heading", { name: "Ready to land", exact: true })).toBeVisible();
  expect((await change.read()).approved).toBe(true);

  await button(reviewer, "Withdraw").click();
  await button(reviewer.getByRole("dialog"), "Withdraw").click();
  await expect(reviewer.getByText("Ship It withdrawn")).toBeVisible();
  expect((await change.read()).ship_it_count).toBe(0);
});

test("the timeline has reviews, replies, revisions and checks in order, and threads show their code", async ({
  page,
  rb,
  signIn,
  ann,
  bob,
}) => {
  const [cat, group] = [await rb.user("cat"), await rb.group("gates")];
  const change = await rb.change(
    ann,
    { "gate.py": "oil = 0\nswing()\n" },
    { "gate.py": "oil = 1\nswing()\n" },
    { reviewers: [bob, cat], groups: [group] },
  );
  await ann.api.post(`${change.path}status-updates/`, {
    service_id: "ci",
    summary: "Tests",
    state: "done-failure",
    url: "https://ci.example.com/1",
    url_text: "Log",
  });
  const review = await change.review(bob, { comments: [{ file: "gate.py", line: 1, text: "Too little" }] });
  await change.reply(ann, review, "Doubled it", review.comments[0]);
  // The API gives times in whole seconds.
  await rb.python(
    `
    from datetime import timedelta
    from django.db.models import F
    from reviewboard.reviews.models import Review
    Review.objects.filter(pk=args).update(timestamp=F("timestamp") - timedelta(minutes=1))`,
    review.id,
  );
  await change.repository.commit({ "gate.py": "oil = 2\nswing()\n" });
  await change.addRevision({ fields: { changedescription: "More oil", branch: "main" } });
  const { reply } = await cat.api.post(`${review.path}replies/`);
  await cat.api.post(`${review.path}replies/${reply.id}/diff-comments/`, {
    reply_to_id: review.comments[0].id,
    text: "From another client",
  });

  await signIn(cat);
  await page.goto(`/r/${change.id}/#comment${review.comments[0].id}`);
  const card = thread(page, "Too little");
  await expect(card).toBeFocused();
  await expect(card).toContainText("oil = 1");
  await expect(card.getByText("Doubled it")).toHaveCount(1);
  await expect(card).toContainText("From another client");
  await expect(button(page, "Review (1)")).toBeVisible();
  const timeline = page.getByRole("list", { name: "Timeline" });
  await expect(timeline.locator("> li")).toContainText([
    /Checks.*Tests.*Log/,
    "Too little",
    /Revision 2.*More oil.*Branch changed/,
    "Your comments",
  ]);
  await expect(page.getByRole("region", { name: "Landing" })).toContainText("1 check not run on revision 2");
  await expect(page.getByRole("region", { name: "Latest checks" })).toContainText(
    "Tests has not run on this revision",
  );

  await page.context().clearCookies();
  await signIn(rb.admin);
  await page.reload();
  await expect(button(page, "Account: admin")).toBeVisible();
  await expect(card).toContainText("Doubled it");
  await expect(card).not.toContainText("From another client");
});

test("others' activity appears by itself, without moving what I read or write", async ({
  page,
  visit,
  change,
  ann,
  bob,
}) => {
  const comments = Array.from({ length: 12 }, (_, n) => ({ text: `Point ${n}.`, issue_opened: n === 0 }));
  const review = await reviewWith(ann, change, comments, { body: "Notes" });
  await page.clock.install();
  await visit(bob);
  await button(thread(page, "Point 9."), "Reply").click();
  await box(page, "Reply").fill("Half a rep");
  const top = async () => (await thread(page, "Point 9.").boundingBox()).y;
  const before = await top();

  await change.reply(ann, review, "A long\n\nafterthought\n\nabove");
  await page.clock.fastForward(45_000);
  await expect(page.getByText("afterthought")).toBeAttached();
  await ann.api.put(review.comments[0].links.self.href, { issue_status: "resolved" });
  await page.clock.fastForward(61_000);
  await expect(thread(page, "Point 0.")).not.toContainText("Open issue");

  expect(Math.abs((await top()) - before)).toBeLessThan(2);
  await expect(box(page, "Reply")).toBeFocused();
  await expect(box(page, "Reply")).toHaveValue("Half a rep");
});

test("code that arrives during a press does not move the button from under it", async ({
  page,
  context,
  rb,
  signIn,
  ann,
  bob,
}) => {
  const change = await rb.change(ann, { "gate.py": "dry\n" }, { "gate.py": "oiled\n" });
  await change.review(bob, { comments: [{ file: "gate.py", line: 1, text: "Which oil?" }] });
  const [asked, patch] = [gate(), gate()];
  await page.route(/\/diffs\/1\/$/, async (route) => {
    asked.open();
    await patch.opened.then(() => route.continue());
  });
  const time = await controlTime(context);
  await signIn(ann);
  await page.goto(`/r/${change.id}/`);
  await button(thread(page, "Which oil?"), "Reply").hover();
  await asked.opened;
  await context.clock.pauseAt((await page.evaluate(() => Date.now())) + 20_000);

  await page.mouse.down();
  patch.open();
  await page.waitForResponse(/\/diffs\/1\/files\/\d+\/$/);
  await time.settle();
  await page.mouse.up();
  await expect(box(page, "Reply")).toBeVisible();
  await expect(thread(page, "Which oil?").locator("code")).toHaveText(["dry", "oiled"]);
});
