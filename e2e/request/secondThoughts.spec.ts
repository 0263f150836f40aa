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
  saved,
  test,
  writeComment,
} from "./helpers.ts";

const API = /\/api\//;

test("cancelling an edit keeps the saved comment that is still waiting to be sent", async ({
  page,
  bob,
  change,
  visit,
}) => {
  await visit(bob);
  await page.route(API, (route) => route.abort());
  await writeComment(page, "Saved on the train.");
  await button(page, "Save").click();
  await button(page, "Edit comment").click();
  await box(page, "Comment").fill("A second thought.");
  await button(page, "Cancel").click();
  await expect(page.getByText("Saved on the train.")).toBeVisible();
  await page.unroute(API);
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await saved(page);
  expect(await draftComments(bob, change)).toEqual(["Saved on the train."]);

  await button(page, "Undo").click();
  await save(page);
  expect(await draftComments(bob, change)).toEqual(["A second thought."]);
});

test("r replies, and an Undo over a newer reply can itself be undone", async ({
  page,
  ann,
  bob,
  change,
  visit,
}) => {
  await reviewWith(bob, change, [{ text: "Which oil?" }]);
  await visit(ann);
  await page.keyboard.press("j");
  await page.keyboard.press("r");
  await box(page, "Reply").fill("Olive.");
  await button(page, "Cancel").click();
  await page.keyboard.press("r");
  await box(page, "Reply").fill("Linseed.");
  await button(page, "Undo").click();
  await expect(box(page, "Reply")).toHaveValue("Olive.");
  await button(page, "Undo").click();
  await expect(box(page, "Reply")).toHaveValue("Linseed.");

  await button(page, /^Review/).click();
  await box(page.getByRole("dialog"), "Reply").clear();
  await page.keyboard.type("Castor.");
  await expect(box(page.getByRole("dialog"), "Reply")).toHaveValue("Castor.");
});

test("the Review dialog shows all of the draft that it would publish", async ({
  page,
  ann,
  change,
  visit,
}) => {
  await visit(ann);
  await editField(page, "Description", "Half a sente");
  await ann.api.put(`${change.path}draft/`, { branch: "set-elsewhere", changedescription: "Retargeted." });
  await button(page, /^Review/).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByText(/elsewhere/)).toBeVisible();
  await expect(dialog.getByText("Retargeted.")).toBeVisible();
  await expect(box(dialog, "Description")).toHaveValue("Half a sente");
  await box(dialog, "Description").fill("A whole sentence.");
  await button(dialog, "Publish").click();
  await expect(dialog).toBeHidden();
  expect(await change.read()).toMatchObject({ description: "A whole sentence.", branch: "set-elsewhere" });
});

test("publishing again after a reply failed gives one Ship It", async ({ page, ann, bob, change, visit }) => {
  await reviewWith(ann, change, [{ text: "Is this enough oil?" }]);
  await visit(bob);
  await button(page, "Reply").click();
  await box(page, "Reply").fill("Plenty.");
  await save(page);
  // As behind an nginx configuration that does not pass a batch on, the parts go one at a time.
  await page.route(/_batch/, (route) => route.fulfill({ status: 404 }));
  const reply = /replies\/\d+\/$/;
  await page.route(reply, (route) => route.abort());
  await button(page, /^Review/).click();
  await page.getByRole("checkbox", { name: "Ship It" }).check();
  await button(page, "Publish").click();
  await expect(page.getByText(/^Not published/)).toBeVisible();
  await page.unroute(reply);
  await button(page, "Publish").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await reviewsOf(change)).map(({ ship_it, replies }) => [ship_it, replies.length])).toEqual([
    [false, 1],
    [true, 0],
  ]);
});

test("a list opens ready for its next item, which alone is no change", async ({ page, ann, bob, visit }) => {
  await visit(ann);
  await button(page, "Edit people").click();
  await expect(box(page, "People")).toHaveValue(`${bob.username}, `);
  await page.keyboard.press("Escape");
  await expect(box(page, "People")).toBeHidden();
});

test("the focus stays among my comments once a new one is saved", async ({ page, bob, visit }) => {
  await visit(bob);
  await page.keyboard.press("c");
  await box(page, "Comment").fill("By keyboard.");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByRole("article", { name: "Draft comment" })).toBeVisible();
  await expect(page.getByRole("listitem", { name: "Your comments" })).toBeFocused();
});

test("a draft is published even if the page has not read it yet", async ({ page, rb, ann, bob, signIn }) => {
  const change = await rb.request(ann, { reviewers: [bob], description: "Oil it.", publish: false });
  const slow = gate();
  await page.route(new RegExp(`/${change.id}/draft/`), (route) => slow.opened.then(() => route.fallback()), {
    times: 1,
  });
  await signIn(ann);
  await page.goto(`/r/${change.id}/`);
  await button(page, "Publish").click();
  await expect.poll(async () => (await change.read()).public).toBe(true);
  slow.open();
});

test("Ship It stays ticked while I look again, and not once it is given", async ({
  page,
  bob,
  change,
  visit,
}) => {
  await visit(bob);
  const shipIt = page.getByRole("checkbox", { name: "Ship It" });
  await button(page, /^Review/).click();
  await shipIt.check();
  await page.keyboard.press("Escape");
  await expect(shipIt).toBeHidden();
  await button(page, /^Review/).click();
  await button(page, "Publish").click();
  await expect(shipIt).toBeHidden();
  expect((await reviewsOf(change)).map(({ ship_it }) => ship_it)).toEqual([true]);
  await button(page, /^Review/).click();
  await expect(shipIt).not.toBeChecked();
});
