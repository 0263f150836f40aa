import { gate } from "../support/index.ts";
import {
  box,
  button,
  draftComments,
  draftOf,
  draftReview,
  editField,
  expect,
  publishReview,
  reviewsOf,
  reviewWith,
  save,
  saved,
  test,
  writeComment,
} from "./helpers.ts";

const API = "**/_rb/api/**";

/** Lets the next write to `path` whose body has `field` reach the server, and loses its answer. */
async function loseNextAnswer(page, path: RegExp, field = "") {
  let lost = false;
  await page.route(path, async (route) => {
    if (lost || !route.request().postData()?.includes(field)) return route.fallback();
    lost = true;
    await route.fetch();
    await route.abort();
  });
}

test("half a comment survives a click, Esc, navigation, a reload and Cancel", async ({
  page,
  visit,
  change,
  bob,
}) => {
  const intact = () => expect(box(page, "Comment")).toHaveValue("Half a tho");
  await visit(bob);
  await writeComment(page, "Half a tho");
  await page.getByLabel("Open an issue").uncheck();
  await page.getByText("Oil the hinge.").click();
  await box(page, "Comment").press("Escape");
  await intact();
  await page.getByRole("link", { name: "Slipway" }).click();
  await expect(page.getByRole("region", { name: "Drafts", exact: true })).toContainText(
    "You have unsent text",
  );
  await page.goBack();
  await intact();
  await page.reload();
  await intact();
  await expect(page.getByLabel("Open an issue")).not.toBeChecked();
  await button(page, "Cancel").click();
  await button(page, "Undo").click();
  await intact();
  expect(await draftReview(bob, change)).toBeUndefined();
});

test("with the server dead, writes wait through a reload and go once, and publishing is not done later", async ({
  page,
  visit,
  change,
  bob,
}) => {
  await reviewWith(bob, change, [{ text: "Squeaks", issue_opened: true }]);
  await visit(bob);
  await writeComment(page, "Written offline");
  await page.route(API, (route) => route.abort());
  await button(page, "Save").click();
  await button(page, "Fixed").click();
  await expect(page.getByText("Waiting to be sent")).toBeVisible();

  await page.reload();
  await expect(page.getByRole("article", { name: "New comment" })).toContainText("Written offline");
  await expect(page.getByRole("article", { name: /^Thread/ })).toContainText("Fixed");
  await button(page, /^Review/).click();
  await button(page.getByRole("dialog"), "Publish").click();
  await expect(page.getByRole("alert")).toContainText("Not published. Review Board cannot be reached.");
  await page.keyboard.press("Escape");

  await page.unroute(API);
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await saved(page);
  await expect.poll(async () => (await change.read()).issue_resolved_count).toBe(1);
  expect(await draftComments(bob, change)).toEqual(["Written offline"]);
  expect(await reviewsOf(change)).toHaveLength(1);
});

test("after an expired session, what waited is sent once on signing in again, from either of two tabs", async ({
  page,
  context,
  visit,
  change,
  bob,
}) => {
  await visit(bob);
  const second = await context.newPage();
  await visit(bob, second);
  await writeComment(page, "Still here");
  await context.clearCookies();
  await button(page, "Save").click();
  await expect(second.getByText("Still here")).toBeVisible();
  await button(page, "Sign in again").click();
  await page.getByLabel("Password").fill(bob.password);
  await button(page, "Sign in").click();
  await expect(page.getByRole("article", { name: "Draft comment" })).toContainText("Still here");
  await expect(second.getByRole("article", { name: "Draft comment" })).toContainText("Still here");
  expect(await draftComments(bob, change)).toEqual(["Still here"]);
});

test("two quick saves on a slow link make one draft and one comment each", async ({
  page,
  visit,
  change,
  bob,
}) => {
  await visit(bob);
  const { opened: slow, open: release } = gate();
  await page.route(/general-comments\/$/, async (route) => {
    const response = await route.fetch();
    await slow;
    await route.fulfill({ response });
  });
  await writeComment(page, "First");
  await button(page, "Save").click();
  await expect.poll(() => draftComments(bob, change)).toEqual(["First"]);
  await button(page, "Edit comment").click();
  await box(page, "Comment").fill("First, mended");
  await button(page, "Save").click();
  await writeComment(page, "Second");
  await button(page, "Save").click();
  release();
  await saved(page);
  expect(await draftComments(bob, change)).toEqual(["First, mended", "Second"]);
  await expect(page.getByRole("article")).toHaveCount(2);
});

test("an answer lost after the server saved makes no second comment, reply or review", async ({
  page,
  visit,
  change,
  ann,
  bob,
}) => {
  const review = await reviewWith(ann, change, [{ text: "A note" }]);
  await visit(bob);
  await loseNextAnswer(page, /reviews\/\d+\/general-comments\/$/);
  await writeComment(page, "Once");
  await save(page);
  await loseNextAnswer(page, /replies\/\d+\/general-comments\/$/);
  await button(page, "Reply").click();
  await box(page, "Reply").fill("Also once");
  await save(page);
  // habits.spec.ts loses the answer to a batch. Without one, the parts go through the API.
  await page.route(/_batch/, (route) => route.fulfill({ status: 404 }));
  await loseNextAnswer(page, /reviews\/\d+\/$/, "public=1");
  await publishReview(page);

  const [, mine, ...more] = await reviewsOf(change);
  expect([mine.general_comments.map(({ text }) => text), more]).toEqual([["Once"], []]);
  const { replies } = await ann.api.get(`${review.path}replies/`, { expand: "general_comments" });
  expect(replies).toMatchObject([{ general_comments: [{ text: "Also once" }] }]);
});

test("a draft review discarded in another client is made again", async ({ page, visit, change, bob }) => {
  const discardElsewhere = async () => bob.api.delete((await draftReview(bob, change)).links.self.href);
  await visit(bob);
  await writeComment(page, "First");
  await save(page);
  await button(page, "Edit comment").click();
  await box(page, "Comment").fill("First, longer");
  await discardElsewhere();
  await save(page);
  expect(await draftComments(bob, change)).toEqual(["First, longer"]);

  await writeComment(page, "Second");
  await discardElsewhere();
  await save(page);
  expect(await draftComments(bob, change)).toEqual(["Second"]);
});

test("text edited in another client is shown beside mine, and either can be chosen", async ({
  page,
  visit,
  change,
  ann,
}) => {
  const collide = async (mine, theirs) => {
    await editField(page, "Description", mine);
    await change.update({ description: theirs }, { publish: false });
    await button(page, "Save").click();
    await expect(page.getByRole("status").filter({ hasText: "changed elsewhere" })).toContainText(theirs);
    await expect(box(page, "Description")).toHaveValue(mine);
    expect((await draftOf(change)).description).toBe(theirs);
  };
  await visit(ann);
  await collide("Mine", "Theirs");
  await button(page, "Replace it with mine").click();
  await saved(page);
  expect((await draftOf(change)).description).toBe("Mine");

  await collide("Mine again", "Theirs again");
  await button(page, "Keep that version").click();
  await expect(page.getByRole("region", { name: "Description", exact: true })).toContainText("Theirs again");
});

test("a refused change of status shows at once and rolls back with the reason", async ({
  page,
  visit,
  change,
  ann,
  bob,
}) => {
  await reviewWith(bob, change, [{ text: "Squeaks", issue_opened: true }]);
  await visit(ann);
  await change.update({ submitter: bob.username });
  const { opened: slow, open: release } = gate();
  await page.route(/general-comments\/\d+\/$/, (route) => slow.then(() => route.fallback()));
  const thread = page.getByRole("article", { name: /^Thread/ });
  await button(thread, "Drop").click();
  await expect(thread).toContainText("Dropped");
  release();
  await expect(page.getByRole("alert")).toContainText("lacks the permission");
  await expect(thread).toContainText("Open issue");
});

test("unsent text stored in format 1 opens whole", async ({ page, rb, visit, change, bob }) => {
  const entry = {
    requestId: change.id,
    target: { kind: "comment", id: "c1-a", place: { kind: "general" } },
    content: { text: "*From before*", type: "plain", issue: "verified" },
    base: { text: "", type: "markdown" },
    state: "editing",
  };
  await page.addInitScript(
    ([key, value]) => localStorage.setItem(key, value),
    [`slipway ${rb.url} ${bob.username} unsent.v1 ${change.id}/comment/c1-a`, JSON.stringify(entry)],
  );
  await visit(bob);
  await save(page);
  expect((await draftReview(bob, change)).general_comments).toMatchObject([
    {
      text: "*From before*",
      text_type: "plain",
      issue_opened: true,
      extra_data: { require_verification: true },
    },
  ]);
});

test("a refusal whose editor is out of sight is announced, and the text kept", async ({
  page,
  visit,
  change,
  ann,
}) => {
  await visit(ann);
  const slow = gate();
  await page.route(/\/draft\/$/, (route) => slow.opened.then(() => route.fallback()));
  await editField(page, "People", "nobody-at-all");
  await button(page, "Save").click();
  await page.getByRole("link", { name: "Slipway" }).click();
  await expect(page.getByRole("navigation", { name: "Views" })).toBeVisible();
  slow.open();
  await expect(page.getByRole("alert")).toContainText(`Your text on #${change.id} is kept here`);
  await button(page, "Show").click();
  await expect(box(page, "People")).toHaveValue("nobody-at-all");
});
