import { cachedKeys } from "../support/diskCache.ts";
import { gate } from "../support/index.ts";
import { button, expect, test } from "./helpers.ts";

const thread = (page, text) => page.getByRole("article").filter({ hasText: text });
const loaded = (page) =>
  expect(page.getByRole("list", { name: "Timeline" })).toHaveAttribute("aria-busy", "false");

/** Reviews from a month ago, each with two comments and a reply. Only the second has an open issue. */
async function longConversation(rb, ann, bob, count: number) {
  const change = await rb.change(ann, { "a.txt": "a\n" }, { "a.txt": "b\n" }, { reviewers: [bob] });
  const seeded = await rb.python(
    `
    from datetime import timedelta
    from django.db.models import F
    from reviewboard.reviews.models import Comment, Review
    place = dict(filediff_id=args["file"], first_line=1, num_lines=1)
    result = []
    for n in range(args["count"]):
        review = Review.objects.create(review_request_id=args["request"], user_id=args["bob"])
        issue = dict(issue_opened=True, issue_status="O") if n == 1 else {}
        first = review.comments.create(**place, **issue, text=f"Note {n}.")
        review.comments.create(**place, text=f"Aside {n}.")
        review.publish(trivial=True)
        reply = Review.objects.create(review_request_id=args["request"], user_id=args["ann"], base_reply_to=review)
        reply.comments.create(**place, reply_to=first, text=f"Answer {n}.")
        reply.publish(trivial=True)
        result.append(dict(id=review.pk, comments=[dict(id=first.pk)]))
    earlier = dict(timestamp=F("timestamp") - timedelta(days=30))
    Review.objects.filter(review_request_id=args["request"]).update(**earlier)
    Comment.objects.filter(filediff_id=args["file"]).update(**earlier)`,
    { request: change.id, ann: ann.id, bob: bob.id, file: (await change.file("a.txt")).id, count },
  );
  return {
    change,
    reviews: seeded.map((review) => ({ ...review, path: `${change.path}reviews/${review.id}/` })),
  };
}

test("a linked review comes first, and stays still while the others arrive", async ({
  page,
  rb,
  signIn,
  ann,
  bob,
}) => {
  const { change, reviews } = await longConversation(rb, ann, bob, 20);
  const outline = gate();
  await page.route(/reviews\/\?/, (route) => outline.opened.then(() => route.fallback()));
  const calls = [];
  page.on("request", (request) => request.url().includes("/_rb/") && calls.push(request.url()));
  await signIn(ann);
  await page.goto(`/r/${change.id}/#review${reviews[15].id}`);
  const card = thread(page, "Note 15.");
  await expect(card.getByText("Answer 15.")).toBeInViewport();
  await expect(card.locator("code")).toHaveText(["a", "b"]);
  await expect(page.getByText("Loading reviews…")).toBeVisible();
  const heading = page.locator(`#review${reviews[15].id}`);
  const before = (await heading.boundingBox()).y;

  outline.open();
  await loaded(page);
  await expect(page.getByText(/^(Note|Aside|Answer) \d+\.$/).and(page.locator("article *"))).toHaveCount(60);
  expect(Math.abs((await heading.boundingBox()).y - before)).toBeLessThan(2);
  expect(calls.length).toBeLessThan(25);
});

test("a thread says that its replies are on their way, here and on the diff", async ({
  page,
  rb,
  signIn,
  ann,
  bob,
}) => {
  const { change } = await longConversation(rb, ann, bob, 1);
  const replies = gate();
  await page.route(/is-reply|\/replies\//, (route) => replies.opened.then(() => route.fallback()));
  await signIn(bob);
  await page.goto(`/r/${change.id}/`);
  await expect(thread(page, "Note 0.")).toContainText("Loading replies…");
  await page.keyboard.press("d");
  const onDiff = thread(page.getByRole("region", { name: "a.txt" }), "Note 0.");
  await expect(onDiff).toContainText("Loading replies…");
  replies.open();
  await expect(onDiff).toContainText("Answer 0.");
  await expect(page.getByText("Loading replies…")).toHaveCount(0);
});

test("settled old reviews fold, find reaches them, and what is new is marked until the next visit", async ({
  page,
  rb,
  signIn,
  ann,
  bob,
}) => {
  const { change, reviews } = await longConversation(rb, ann, bob, 8);
  const note = (n: number) => thread(page, `Note ${n}.`);
  await signIn(ann);
  await page.goto(`/r/${change.id}/`);
  await loaded(page);
  await expect(button(page, "Unfold")).toHaveCount(4);
  for (const n of [1, 5, 6, 7]) await expect(note(n)).toBeVisible();
  await expect(page.getByText("Note 0.")).toBeHidden();
  await expect(button(page, /^\d+ new$/)).toHaveCount(0);

  // A link to a text uses the browser's own search.
  await page.evaluate(() => location.assign(`${location.href}#:~:text=Aside%202.`));
  await expect(note(2)).toBeVisible();
  await expect(button(page, "Unfold")).toHaveCount(3);
  await button(page, "Unfold all").click();
  await expect(note(0)).toBeVisible();
  await page.keyboard.press("z");
  await expect(button(page, "Unfold")).toHaveCount(8);
  await page.keyboard.press("N");
  await expect(note(1)).toBeFocused();

  await expect.poll(async () => (await cachedKeys(page)).join()).toContain("conversation");
  await change.reply(bob, reviews[3], "One more thing", reviews[3].comments[0]);
  await change.reply(ann, reviews[4], "My own words", reviews[4].comments[0]);
  const { id } = await change.review(bob, { body: "Another look" });
  await page.goto("about:blank");
  await page.goto(`/r/${change.id}/`);
  await button(page, "2 new").click();
  await expect(note(3)).toBeFocused();
  await expect(note(3).getByText("New", { exact: true })).toHaveCount(1);
  await page.keyboard.press("n");
  await expect(page.locator(`#review${id}`)).toBeFocused();

  await loaded(page);
  await page.keyboard.press("d");
  await expect(page.getByRole("region", { name: "a.txt" })).toBeVisible();
  await page.goBack();
  await expect(button(page, "2 new")).toBeVisible();
  await page.reload();
  await expect(page.getByText("Another look")).toBeVisible();
  await loaded(page);
  await expect(page.getByText("New", { exact: true })).toHaveCount(0);
});
