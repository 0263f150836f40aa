import {
  box,
  button,
  draftOf,
  draftReview,
  editField,
  expect,
  publishReview,
  reviewsOf,
  reviewWith,
  save,
  test,
} from "./helpers.ts";

const banner = (page) => page.getByRole("region", { name: "Draft", exact: true });
const notes = (text) => ({ "extra_data:json": JSON.stringify({ notes: text, notes_text_type: "plain" }) });
/** Unlike a 502, this is not retried, which keeps the tests short. */
const refuse = (route) => route.fulfill({ status: 400, body: "Turned away by a gateway." });

test("a draft that changes nothing is left out, and the reply is published", async ({
  page,
  visit,
  change,
  ann,
  bob,
}) => {
  await reviewWith(bob, change, [{ text: "Which oil?" }]);
  const { summary } = await change.read();
  await visit(ann);
  for (const text of ["Another summary", summary]) {
    await editField(page, "Summary", text);
    await save(page);
  }
  await button(page, "Reply").click();
  await box(page, "Reply").fill("Linseed.");
  await publishReview(page);
  await expect(page.getByText("Published. Your draft changed nothing, so it was discarded.")).toBeVisible();
  expect((await reviewsOf(change))[0].replies).toHaveLength(1);
  expect(await draftOf(change)).toBeUndefined();

  await test.step("but a note in it is not thrown away", async () => {
    await change.update({ changedescription: "My only copy" }, { publish: false });
    await visit(ann);
    await expect(banner(page)).toContainText("My only copy");
    await button(banner(page), "Publish").click();
    await expect(page.getByText(/^There was nothing to publish\. Your draft is still private/)).toBeVisible();
    expect((await draftOf(change)).changedescription).toBe("My only copy");
  });
});

test("a refused draft makes nothing public, and a custom field is not lost on the way", async ({
  page,
  rb,
  visit,
  change,
  ann,
  bob,
}) => {
  await ann.api.put(change.path, notes("Old"));
  const publishWith = async (fields, message) => {
    await change.update(fields, { publish: false });
    await visit(ann);
    await expect(banner(page).getByRole("term")).toContainText(["Notes"]);
    await expect(banner(page)).toContainText(fields.branch);
    await button(banner(page), "Publish").click();
    await expect(banner(page).getByRole("alert")).toContainText(message);
    expect((await bob.api.get(change.path)).review_request).toMatchObject({
      extra_data: { notes: "Old" },
      target_people: [{ title: bob.username }],
    });
  };
  await publishWith(
    { ...notes("New"), branch: "one", target_people: "" },
    "Not published. The request needs",
  );

  // An extension may refuse for reasons of its own.
  await rb.python(
    `
    from reviewboard.reviews.errors import PublishError
    from reviewboard.reviews.signals import review_request_publishing
    def refuse(review_request_draft, **kwargs):
        draft = review_request_draft
        if draft and draft.review_request_id == args and draft.branch.startswith("frozen"):
            raise PublishError("That branch is frozen.")
    review_request_publishing.connect(refuse, weak=False)`,
    change.id,
  );
  await publishWith({ branch: "frozen", target_people: bob.username }, "That branch is frozen.");
  await publishWith({ branch: "frozen/2", submitter: bob.username }, /^Not published.*frozen/);

  await test.step("if only the field fails, its text is back in its editor", async () => {
    await change.update({ branch: "thawed", submitter: ann.username }, { publish: false });
    await visit(ann);
    await expect(banner(page)).toContainText("thawed");
    const request = new RegExp(`/review-requests/${change.id}/$`);
    await page.route(request, refuse, { times: 1 });
    await button(banner(page), "Publish").click();
    await expect(page.getByText(/^Published in part: your draft of the request\./)).toBeVisible();
    await expect(box(page, "Notes")).toHaveValue("New");
    await save(page);
    await button(banner(page), "Publish").click();
    await expect(banner(page)).toBeHidden();
    expect(await change.read()).toMatchObject({ branch: "thawed", extra_data: { notes: "New" } });
  });
});

test("what the Review dialog could not read is shown before it is published", async ({
  page,
  visit,
  change,
  bob,
}) => {
  await visit(bob);
  const review = await change.review(bob, { publish: false });
  await bob.api.post(`${review.path}general-comments/`, { text: "Written elsewhere, in anger" });
  const myDraft = /reviews\/draft\//;
  await page.route(myDraft, refuse);
  await button(page, /^Review/).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("status").filter({ hasText: "could not be read" })).toBeVisible();
  await page.unroute(myDraft);
  await box(dialog, "Review header").fill("Fine by me.");
  await button(dialog, "Publish").click();
  await expect(dialog.getByRole("alert")).toContainText(
    "Not published. Your review has text that was not shown.",
  );
  await expect(dialog).toContainText("Written elsewhere, in anger");
  expect(await reviewsOf(change)).toEqual([]);

  await button(dialog, "Publish").click();
  await expect(dialog).toBeHidden();
  expect(await reviewsOf(change)).toMatchObject([{ body_top: "Fine by me.", general_comments: [{}] }]);
  expect(await draftReview(bob, change)).toBeUndefined();
});

test("the banner publishes no change that it has not shown", async ({ page, visit, change, ann }) => {
  await visit(ann);
  await editField(page, "Description", "Oil the latch.");
  await save(page);
  await change.update({ branch: "set-elsewhere" }, { publish: false });
  await button(banner(page), "Publish").click();
  await expect(banner(page).getByRole("alert")).toContainText("changes that were not shown");
  await expect(banner(page)).toContainText("set-elsewhere");
  expect(await change.read()).toMatchObject({ branch: "", description: "Oil the hinge." });
});

test("a reply shows in the Review dialog even where its thread cannot be read", async ({
  page,
  visit,
  change,
  ann,
  bob,
}) => {
  await reviewWith(bob, change, [{ text: "Which oil?" }]);
  await visit(ann);
  await button(page, "Reply").click();
  await box(page, "Reply").fill("Linseed.");
  await save(page);
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await page.route(/\/reviews\/(\d+\/)?\?/, refuse);
  await page.reload();
  await button(page, /^Review/).click();
  await expect(page.getByRole("dialog").getByRole("article", { name: "Your reply" })).toContainText(
    "Linseed.",
  );
});
