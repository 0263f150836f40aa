import { number, open, write } from "../diff/viewer.ts";
import { expectAccessible } from "../support/index.ts";
import {
  box,
  button,
  draftComments,
  expect,
  publishReview,
  reviewsOf,
  reviewWith,
  save,
  test,
  writeComment,
} from "./helpers.ts";

const dialog = (page) => page.getByRole("dialog");

async function reply(page, question, text) {
  await button(page.getByRole("article").filter({ hasText: question }), "Reply").click();
  await box(page, "Reply").fill(text);
  await save(page);
}

test("a new comment opens an issue, unless a key or the setting says otherwise", async ({
  page,
  visit,
  change,
  bob,
}) => {
  const opensIssue = page.getByLabel("Open an issue");
  await visit(bob);
  await writeComment(page, "By default");
  await save(page);
  await writeComment(page, "By key");
  await page.keyboard.press("Alt+i");
  await expect(opensIssue).not.toBeChecked();
  await page.reload();
  await expect(opensIssue).not.toBeChecked();
  await save(page);
  await writeComment(page, "Begun before the setting");

  await page.goto("/settings");
  await page.getByLabel("A new comment opens an issue").uncheck();
  await visit(bob);
  await expect(opensIssue).toBeChecked();
  await save(page);
  await writeComment(page, "By setting");
  await save(page);

  // With text to publish, the key only opens the dialog.
  await page.keyboard.press("S");
  await expect(page.getByLabel("Ship It")).toBeChecked();
  await button(dialog(page), "Publish").click();
  await expect(page.getByText("Fix it, then Ship It")).toBeVisible();
  const [{ general_comments }] = await reviewsOf(change);
  expect(Object.fromEntries(general_comments.map(({ text, issue_opened }) => [text, issue_opened]))).toEqual({
    "By default": true,
    "By key": false,
    "Begun before the setting": true,
    "By setting": false,
  });
});

test("one key gives a Ship It, and one goes to the next request that is my turn", async ({
  page,
  rb,
  visit,
  change,
  ann,
  bob,
}) => {
  const reviewed = await rb.request(ann, { reviewers: [bob] });
  await reviewWith(bob, reviewed, [{ text: "Squeaks", issue_opened: true }]);
  const next = await rb.request(ann, { reviewers: [bob] });
  const arrivedAt = async ({ id }) => {
    await expect(page.getByRole("heading", { level: 1 })).toContainText(`#${id} `);
    await expect(page.getByRole("list", { name: "Timeline" })).toHaveAttribute("aria-busy", "false");
  };
  await visit(bob);
  await page.keyboard.press("S");
  await expect(page.getByText("Ship It! Published.")).toBeVisible();

  await test.step("a second press asks", async () => {
    await page.keyboard.press("S");
    await expect(page.getByLabel("Ship It")).toBeChecked();
    await page.keyboard.press("Escape");
    expect((await change.read()).ship_it_count).toBe(1);
  });

  await page.keyboard.press("g");
  await arrivedAt(next);

  await test.step("text from elsewhere is shown first", async () => {
    await next.review(bob, { body: "Written elsewhere", publish: false });
    await button(page, "Ship It").click();
    await expect(box(dialog(page), "Review header")).toHaveValue("Written elsewhere");
    expect((await next.read()).ship_it_count).toBe(0);
    await button(dialog(page), "Publish").click();
    await expect(dialog(page)).toBeHidden();
    expect((await next.read()).ship_it_count).toBe(1);
  });

  await button(page, /^Next request/)
    .last()
    .click();
  await expect(page.getByText("No other request is your turn.")).toBeVisible();
  await expect(page).toHaveURL(/\/dashboard\/$/);
});

test("a batch that stops loses no word, and parts can be held back", async ({
  page,
  rb,
  visit,
  change,
  ann,
  bob,
}) => {
  const cat = await rb.user("cat");
  const [anns, cats] = [
    await reviewWith(ann, change, [{ text: "Enough oil?" }]),
    await reviewWith(cat, change, [{ text: "Which hinge?" }]),
  ];
  const repliesTo = async ({ path }) =>
    (await ann.api.get(`${path}replies/`, { expand: "general_comments" })).replies.flatMap(
      ({ general_comments }) => general_comments.map(({ text }) => text),
    );
  await visit(bob);
  await writeComment(page, "Mind the paint.");
  await save(page);
  await reply(page, "Enough oil?", "Plenty.");
  await reply(page, "Which hinge?", "The upper.");

  await test.step("one reply alone", async () => {
    await button(page, /^Review/).click();
    await page.getByLabel("Include my review").uncheck();
    await page.getByLabel(new RegExp(`^Include my replies to .?${cat.username}`)).uncheck();
    await expectAccessible(page);
    await button(dialog(page), "Publish").click();
    await expect(button(page, "Review (2)")).toBeVisible();
    expect([await repliesTo(anns), await repliesTo(cats), await draftComments(bob, change)]).toEqual([
      ["Plenty."],
      [],
      ["Mind the paint."],
    ]);
  });

  await test.step("an extension refuses the reply, after the review is public", async () => {
    // The server publishes a batch in the order in which its parts were last saved.
    await rb.python(
      `
      from datetime import timedelta
      from django.utils import timezone
      from reviewboard.reviews.errors import PublishError
      from reviewboard.reviews.models import Review
      from reviewboard.reviews.signals import reply_publishing
      Review.objects.filter(base_reply_to=args).update(timestamp=timezone.now() + timedelta(hours=1))
      def refuse(reply, review_id=args, error=PublishError, **kwargs):
          if reply.base_reply_to_id == review_id and reply.general_comments.filter(text="The upper.").exists():
              raise error("Say more.")
      reply_publishing.connect(refuse, weak=False)`,
      cats.id,
    );
    await button(page, /^Review/).click();
    await page.getByLabel("Ship It").check();
    await button(dialog(page), "Publish").click();
    await expect(dialog(page).getByRole("alert")).toContainText(
      /^Published in part: your review\. No e-mail was sent for that\. The rest is still private\..*Say more\./,
    );
    await expect(page.getByLabel("Ship It")).not.toBeChecked();
    await button(dialog(page), "Edit reply").click();
    await expect(box(dialog(page), "Reply")).toHaveValue("The upper.");
    await box(dialog(page), "Reply").fill("The upper one.");
  });

  await test.step("the answer to the next batch is lost", async () => {
    await box(dialog(page), "Review header").fill("One more thing.");
    await page.route(/_batch/, (route) => route.fetch().then(() => route.abort()));
    await button(dialog(page), "Publish").click();
    await expect(dialog(page)).toBeHidden();
  });
  expect(await repliesTo(cats)).toEqual(["The upper one."]);
  expect((await reviewsOf(change)).slice(2)).toMatchObject([
    { ship_it: true, general_comments: [{ text: "Mind the paint." }] },
    { ship_it: false, body_top: "One more thing." },
  ]);
});

test("the settings apply, and a comment's excerpt widens", async ({ page, rb, signIn, ann, bob }) => {
  const code = (changed) =>
    Array.from({ length: 40 }, (_, at) => `step_${at + 1} = "${at === 19 ? changed : "as ever"}"\n`).join("");
  const change = await rb.change(
    ann,
    { "gate.py": code("dry") },
    { "gate.py": code("oiled") },
    { reviewers: [bob] },
  );
  await signIn(bob);
  await open(page, `/r/${change.id}/diff/`);
  const colouredString = page.getByText(`"as ever"`, { exact: true });
  await expect(colouredString.first()).toBeVisible();
  await number(page, 20).click();
  await write(page, "Which oil?");
  await publishReview(page);

  await page.keyboard.press(",");
  await page.getByLabel("Colour the code by its syntax").uncheck();
  await page.getByLabel("Ask before publishing a Ship It").check();
  await page.getByRole("radio", { name: "Dark" }).check();
  await page.getByRole("radio", { name: "Unified" }).check();
  await page.getByRole("radio", { name: "Plain text" }).check();
  await box(page, "First name").fill("Zoë");
  await box(page, "E-mail address").fill("no address");
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toHaveText("Not saved. Enter a valid email address.");
  await expectAccessible(page);
  await box(page, "E-mail address").fill("zoe@example.com");
  await button(page, "Save").click();
  await expect(page.getByText("Your profile is saved.")).toBeVisible();
  expect((await bob.api.get(`users/${bob.username}/`)).user).toMatchObject({
    first_name: "Zoë",
    email: "zoe@example.com",
  });
  await expect(page.getByRole("link", { name: "Open in Review Board" })).toHaveAttribute(
    "href",
    `${rb.url}account/preferences/`,
  );

  await open(page, `/r/${change.id}/diff/`);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(page.getByRole("radio", { name: "Unified" })).toBeChecked();
  await page.keyboard.press("S");
  await expect(dialog(page).getByRole("radio", { name: "Plain" })).toBeChecked();
  await page.keyboard.press("Escape");
  await expect(colouredString).toHaveCount(0);

  await page.keyboard.press("u");
  const thread = page.getByRole("article", { name: "Thread by" });
  await expect(thread).toContainText("Zoë");
  const steps = async () => (await thread.textContent()).match(/(?<=step_)\d+/g)?.map(Number) ?? [];
  const expectSteps = (first, last) =>
    expect.poll(async () => [(await steps())[0], (await steps()).at(-1)]).toEqual([first, last]);
  await expectSteps(20, 20);
  await button(thread, "Show more of the file").click();
  await expectSteps(10, 30);
  await button(thread, "Show more of the file").click();
  await expectSteps(1, 40);
  await expect(button(thread, "Show more of the file")).toBeDisabled();
  await button(thread, "Show only the comment's lines").click();
  await expectSteps(20, 20);
});
