import { button, expect, test } from "../request/helpers.ts";
import { gate, type Locator, PNG, upload } from "../support/index.ts";

/** Sends the event that the browser sends when files are dropped on an element, or pasted into it. */
function hand(target: Locator, type: "drop" | "paste", files: Record<string, string>) {
  return target.evaluate(
    (element, [type, files]) => {
      const data = new DataTransfer();
      for (const [name, text] of Object.entries(files)) data.items.add(new File([text], name));
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      element.dispatchEvent(
        type === "drop" ? new DragEvent(type, options) : new ClipboardEvent(type, options),
      );
    },
    [type, files] as const,
  );
}

test("an author drops, pastes, revises, removes and restores files, and never sees a diff's binary file", async ({
  page,
  rb,
  ann,
  bob,
  signIn,
}) => {
  const request = await rb.change(ann, { "a.txt": "a\n" }, { "logo.png": PNG }, { reviewers: [bob] });
  const [logo] = (await ann.api.get(`${request.path}diffs/1/files/`)).files;
  await ann.api.post(`repositories/${request.repository.id}/diff-file-attachments/`, {
    path: upload(PNG, "logo.png", "image/png"),
    filediff: logo.id,
  });
  const plan = await request.attach("plan.md", "# First plan", "text/markdown");
  await ann.api.put(plan.links.self.href, { caption: "The plan" });
  await request.attach("keep.txt", "Keep me", "text/plain");
  await signIn(ann);
  await page.goto(`/r/${request.id}/`);
  const tiles = page.getByRole("region", { name: "Attachments" }).getByRole("listitem");
  await expect(tiles).toHaveText([/^First plan\s*The plan$/, /^Keep me\s*keep.txt$/]);

  const held = gate();
  await page.route("**/file-attachments/", async (route) => {
    if (route.request().method() === "POST") await held.opened;
    await route.continue();
  });
  await hand(page.getByText("What changed, and why."), "drop", { "notes.txt": "Dropped", "empty.txt": "" });
  await expect(page.getByRole("progressbar", { name: "Uploading notes.txt" })).toBeVisible();
  held.open();
  await expect(page.getByRole("alert")).toHaveText("It was not attached. empty.txt is empty.");
  await button(page, "Dismiss the upload of empty.txt").click();
  await hand(page.locator("body"), "paste", { "log.txt": "Pasted" });
  await hand(tiles.first(), "drop", { "plan.md": "# Second plan" });
  await expect(tiles.first()).toContainText("Second plan");
  await button(page, "Remove keep.txt").click();
  await button(page.getByRole("dialog"), "Remove keep.txt").click();
  await expect(tiles).toHaveText([
    /Revision 2\s*Draft revision\s*The plan$/,
    /Removed in the draft/,
    /^Dropped\s*Draft/,
    /^Pasted\s*Draft/,
  ]);
  const banner = page.getByRole("region", { name: "Draft" });
  await expect(banner).toContainText("revision 2");
  await expect(banner).not.toContainText("logo.png");
  await button(page, "Restore keep.txt").click();
  await expect(tiles.nth(1)).toHaveText(/^Keep me\s*keep.txt$/);

  await button(page, "Publish").click();
  await expect(banner).toBeHidden();
  const { file_attachments } = await bob.api.get(`${request.path}file-attachments/`);
  expect(file_attachments.map((each) => `${each.caption} ${each.revision}`).sort()).toEqual([
    "The plan 1",
    "The plan 2",
    "keep.txt 1",
    "log.txt 1",
    "notes.txt 1",
  ]);
});

test("the Post page makes a request that has only attachments", async ({ page, ann, signIn }) => {
  await signIn(ann);
  await page.goto("/post/");
  await page.getByRole("radio", { name: "Files only" }).check();
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose files").click();
  await (await chooser).setFiles({ name: "gate.png", mimeType: "image/png", buffer: PNG });
  await button(page, "Create the draft").click();
  await expect(page.getByRole("img", { name: "gate.png" })).toHaveJSProperty("naturalWidth", 1);
  const path = `review-requests/${/\/r\/(\d+)/.exec(page.url())[1]}/`;
  const { review_request } = await ann.api.get(path, { expand: "file_attachments" });
  expect(review_request).toMatchObject({ public: false, file_attachments: [{ filename: "gate.png" }] });
  expect(review_request.links.repository).toBeUndefined();
});
