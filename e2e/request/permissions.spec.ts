import type { Locator, Page, TestServer, TestUser } from "../support/index.ts";
import {
  box,
  button,
  draftOf,
  editField,
  expect,
  publishReview,
  reviewWith,
  save,
  test,
  writeComment,
} from "./helpers.ts";

async function choose(page: Page, name: string) {
  await button(page, "More actions").click();
  await page.getByRole("menuitem", { name }).click();
}

/** Grants the permission that a refusal names, which shows that the server knows it by that name. */
async function grantNamed(rb: TestServer, user: TestUser, refusal: Locator) {
  const name = /“(.+)”/.exec(await refusal.textContent())[1];
  await rb.python(
    `
    from django.contrib.auth.models import Permission
    Permission.objects.get(name=args["name"]).user_set.add(args["user"])`,
    { name, user: user.id },
  );
}

test("a lead edits and settles issues for the owner once they have the permission", async ({
  page,
  rb,
  visit,
  change,
  bob,
}) => {
  const lead = await rb.user("lead");
  await reviewWith(bob, change, [
    { text: "Rusty", issue_opened: true, "extra_data.require_verification": "true" },
  ]);
  const before = await change.read();
  await visit(lead);
  await choose(page, "Edit for the owner");
  const refusal = page.getByText("You cannot edit it.");
  await expect(refusal).toBeVisible();
  await expect(button(page, /^(Edit description|Fixed)$/)).toHaveCount(0);
  await grantNamed(rb, lead, refusal);
  await choose(page, "Edit for the owner");
  await expect(page.getByText("You share one draft")).toBeVisible();
  expect(await draftOf(change)).toBeUndefined();
  expect(await change.read()).toEqual(before);

  await button(page, "Fixed").click();
  await expect.poll(async () => (await change.read()).issue_verifying_count).toBe(1);
  await button(page, "Verify fixed").click();
  await expect(page.getByText("or an administrator, can verify it.")).toBeVisible();

  await change.update({ branch: "unfinished" }, { publish: false });
  await editField(page, "Description", "Oil both hinges.");
  await save(page);
  await page.reload();
  const draft = page.getByRole("region", { name: "Draft" });
  await expect(draft).toContainText(/unfinished.*both/);
  await writeComment(page, "Reworded it");
  await publishReview(page);
  expect(await change.read()).toMatchObject({ branch: "", description: "Oil the hinge." });
  await button(draft, "Publish").click();
  await expect(draft).toBeHidden();
  expect(await change.read()).toMatchObject({ description: "Oil both hinges.", links: before.links });
  await button(page, "Stop editing").click();
  await expect(button(page, "Edit description")).toHaveCount(0);
});

test("a lead runs a check, closes and deletes, and each refusal names the permission", async ({
  page,
  rb,
  visit,
  change,
  ann,
  bob,
}) => {
  const check = { service_id: "ci", summary: "Tests", state: "error", "extra_data.can_retry": "true" };
  await ann.api.post(`${change.path}status-updates/`, check);
  await visit(bob);
  await button(page, "Retry Tests").click();
  await grantNamed(rb, bob, page.getByText("The check was not started."));
  await button(page, "Retry Tests").click();
  await expect(page.getByText("was asked to run Tests")).toBeVisible();

  const dialog = page.getByRole("dialog");
  await choose(page, "Close as discarded");
  await expect(dialog).toContainText(`belongs to ${ann.username}`);
  await box(page, "Close description").fill("Superseded");
  await button(dialog, "Close as discarded").click();
  await grantNamed(rb, bob, dialog.getByText("It was not closed."));
  await button(dialog, "Close as discarded").click();
  await expect(dialog).toBeHidden();
  expect(await change.read()).toMatchObject({ status: "discarded", close_description: "Superseded" });

  await choose(page, "Delete for good");
  await button(dialog, "Delete for good").click();
  await grantNamed(rb, bob, dialog.getByText("It was not deleted."));
  await button(dialog, "Delete for good").click();
  await expect(page).toHaveURL(/dashboard/);
  expect((await ann.api.fetch(change.path)).status).toBe(404);
});

test("editing the close description overwrites nobody's text and closes nothing again", async ({
  page,
  visit,
  change,
  ann,
}) => {
  await ann.api.put(change.path, { status: "submitted", close_description: "Pushed as abc" });
  await visit(ann);
  const dialog = page.getByRole("dialog");
  await button(page, "Edit the close description").click();
  await expect(box(page, "Close description")).toHaveValue("Pushed as abc");
  await box(page, "Close description").fill("Pushed as def");
  await ann.api.put(change.path, { status: "submitted", close_description: "Reverted" });
  await button(dialog, "Save").click();
  await expect(dialog).toContainText("changed elsewhere to “Reverted”");
  await button(dialog, "Save").click();
  await expect(page.getByRole("listitem", { name: "Closed as completed" })).toContainText("Pushed as def");
  expect(await change.read()).toMatchObject({ status: "submitted", close_description: "Pushed as def" });

  await button(page, "Edit the close description").click();
  await box(page, "Close description").fill("Too late");
  await ann.api.put(change.path, { status: "pending" });
  await button(dialog, "Save").click();
  await expect(dialog).toContainText("has been reopened");
  await expect(box(page, "Close description")).toHaveValue("Too late");
  expect((await change.read()).status).toBe("pending");
});
