import { PNG } from "../support/index.ts";
import { box, button, draftOf, editField, expect, save, saved, test } from "./helpers.ts";

const region = (page, name) => page.getByRole("region", { name, exact: true });

test("the author edits every field in place, sees what differs, and publishes", async ({
  page,
  rb,
  visit,
  change,
  ann,
  bob,
}) => {
  const [cat, group, other] = [
    await rb.user("cat"),
    await rb.group("gates"),
    await rb.request(bob, { summary: `Latch-${bob.username}` }),
  ];
  await visit(ann);
  for (const [label, text] of [
    ["Summary", "Mend the gate"],
    ["Branch", "release/2"],
    ["Bugs", "#12 34"],
  ]) {
    await editField(page, label, text);
    await page.keyboard.press("Enter");
    await saved(page);
  }
  for (const [label, typed, option] of [
    ["People", `${bob.username}, ${cat.username.slice(0, -1)}`, cat.username],
    ["Groups", group.slice(0, -1), group],
    ["Depends on", `Latch-${bob.username}`, `#${other.id}`],
  ]) {
    await editField(page, label, typed);
    await expect(page.getByRole("option", { name: option })).toBeVisible();
    await page.keyboard.press("Enter");
    await save(page);
  }
  await editField(page, "Description", "Oil the *latch*.");
  await save(page);
  await editField(page, "Testing done", "Swung it **twice**.");
  await page.getByRole("radio", { name: "Markdown" }).check();
  await button(page, "Keep as typed").click();
  await save(page);
  await editField(page, "What changed", "Better words");
  await save(page);

  const banner = region(page, "Draft");
  await expect(banner.getByRole("term")).toHaveText([
    "Summary",
    "Branch",
    "People",
    "Groups",
    "Depends on",
    "Bugs",
    "Description",
    "Testing done",
  ]);
  await expect(banner.getByRole("deletion").last()).toHaveText("hinge");
  expect((await change.read()).branch).toBe("");

  await button(banner, "Publish").click();
  await expect(banner).toBeHidden();
  const request = await change.read();
  expect(request).toMatchObject({
    summary: "Mend the gate",
    branch: "release/2",
    bugs_closed: ["12", "34"],
    description: "Oil the *latch*.",
    description_text_type: "plain",
    testing_done: "Swung it **twice**.",
    testing_done_text_type: "markdown",
    target_groups: [{ title: group }],
    depends_on: [{ title: `Latch-${bob.username}` }],
  });
  expect(request.target_people.map(({ title }) => title).sort()).toEqual([bob.username, cat.username]);
  await expect(page.getByRole("listitem", { name: "Updated" })).toContainText("Better words");
  await expect(region(page, "Landing")).toContainText(`#${other.id} must be approved first`);
});

test("a refused value goes back to its field with the reason, and a draft can be discarded", async ({
  page,
  visit,
  change,
  ann,
}) => {
  await visit(ann);
  await editField(page, "People", "nobody-at-all");
  await button(page, "Save").click();
  await expect(region(page, "People").getByRole("alert")).toHaveText(
    "Not saved. There is no user nobody-at-all.",
  );
  await expect(box(page, "People")).toHaveValue("nobody-at-all");
  await button(page, "Cancel").click();

  await editField(page, "Description", "Second thoughts");
  await save(page);
  await button(region(page, "Draft"), "Discard").click();
  await button(page.getByRole("dialog"), "Discard").click();
  await expect(region(page, "Description")).toContainText("Oil the hinge.");
  expect(await draftOf(change)).toBeUndefined();
});

test("a new owner is published quietly", async ({ page, visit, change, ann, bob }) => {
  await visit(ann);
  await editField(page, "Owner", bob.username);
  // Save must take the click although the list above it closes.
  await expect(page.getByRole("listbox", { name: "Suggestions" })).toBeVisible();
  await save(page);
  const publishing = page.waitForRequest((request) => request.postData()?.includes("public=1") ?? false);
  await button(page, "Publish quietly").click();
  expect((await publishing).postData()).toContain("trivial=1");
  await expect(button(page, "Edit description")).toBeHidden();
  expect((await change.read()).links.submitter.title).toBe(bob.username);
});

test("attachments are added, captioned and removed through the draft", async ({
  page,
  visit,
  change,
  ann,
  bob,
}) => {
  await change.attach("old.txt", "old", "text/plain");
  await visit(ann);
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Attach files").click();
  await (await chooser).setFiles({ name: "gate.png", mimeType: "image/png", buffer: PNG });
  await button(page, "Edit the caption of gate.png").click();
  await box(page, "Caption").fill("The gate");
  await save(page);
  await expect(page.getByRole("img", { name: "The gate" })).toHaveJSProperty("naturalWidth", 1);
  await button(page, "Remove old.txt").click();
  await button(page.getByRole("dialog"), "Remove old.txt").click();
  await expect(button(page, "Restore old.txt")).toBeVisible();
  await expect(region(page, "Draft").getByRole("term")).toHaveText(["Attachments"]);

  await button(page, "Publish").click();
  await expect(region(page, "Draft")).toBeHidden();
  const { file_attachments } = await bob.api.get(`${change.path}file-attachments/`);
  expect(file_attachments).toMatchObject([{ filename: "gate.png", caption: "The gate" }]);
});

test("custom text fields show by their type and can be edited, under both naming rules", async ({
  page,
  visit,
  change,
  ann,
}) => {
  const extra = {
    release_notes: "**New**",
    release_notes_text_type: "markdown",
    ticket_text: "*x*",
    ticket_text_type: "plain",
  };
  await ann.api.put(change.path, { "extra_data:json": JSON.stringify(extra) });
  await visit(ann);
  await expect(region(page, "Release notes").getByRole("strong")).toHaveText("New");
  await expect(region(page, "Ticket")).toContainText("*x*");
  await editField(page, "Ticket", "007");
  await save(page);
  await button(page, "Edit release notes").click();
  await page.getByRole("radio", { name: "Plain" }).check();
  await save(page);
  await button(page, "Publish").click();
  await expect(region(page, "Draft")).toBeHidden();
  expect((await change.read()).extra_data).toMatchObject({
    ...extra,
    ticket_text: "007",
    release_notes_text_type: "plain",
  });
});

test("a request is closed with a description, reopened, discarded and reopened as a draft", async ({
  page,
  visit,
  change,
  ann,
}) => {
  const choose = async (name) => {
    await button(page, "More actions").click();
    await page.getByRole("menuitem", { name }).click();
  };
  await visit(ann);
  await choose("Close as completed");
  await box(page, "Close description").fill("Pushed as `abc123`");
  await page.keyboard.press("Escape");
  await choose("Close as completed");
  await button(page, "Close as completed").click();
  await expect(region(page, "Landing").getByRole("code")).toHaveText("abc123");
  await expect(page.getByRole("listitem", { name: "Closed as completed" })).toBeVisible();
  expect(await change.read()).toMatchObject({
    status: "submitted",
    close_description: "Pushed as `abc123`",
    close_description_text_type: "markdown",
  });

  await choose("Reopen");
  await expect(page.getByRole("listitem", { name: "Reopened" })).toBeVisible();
  await choose("Close as discarded");
  await expect(box(page, "Close description")).toHaveValue("");
  await button(page, "Close as discarded").click();
  await expect(region(page, "Landing")).toHaveText("Closed as discarded");

  await choose("Reopen");
  await button(region(page, "Draft"), "Publish").click();
  await expect(region(page, "Draft")).toBeHidden();
  expect(await change.read()).toMatchObject({ status: "pending", public: true });
});
