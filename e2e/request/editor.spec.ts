import { gate, PNG } from "../support/index.ts";
import { box, button, draftOf, draftReview, editField, expect, save, test, writeComment } from "./helpers.ts";
import { TRICKY_TEXTS } from "./plainTexts.ts";

test("a field switches to Markdown and back, and saving it unchanged changes nothing", async ({
  page,
  visit,
  change,
  ann,
}) => {
  const text = TRICKY_TEXTS.join("\n\n");
  const reopen = () => button(page, "Edit description").click();
  await visit(ann);
  await editField(page, "Description", text);
  await page.getByRole("radio", { name: "Markdown" }).check();
  await save(page);
  const stored = await draftOf(change);
  expect(stored.description_text_type).toBe("markdown");
  expect(stored.description).toContain("\\~\\~y\\~\\~");

  for (let round = 0; round < 3; round++) {
    await reopen();
    await save(page);
  }
  expect(await draftOf(change)).toEqual(stored);

  await reopen();
  await page.getByRole("radio", { name: "Plain" }).check();
  await save(page);
  expect(await draftOf(change)).toMatchObject({ description: text, description_text_type: "plain" });
});

test("toolbar, shortcuts, undo, completion and preview", async ({ page, visit, change, ann, bob }) => {
  await visit(bob);
  await page.keyboard.press("c");
  const comment = box(page, "Comment");
  await page.keyboard.type("gate");
  await page.keyboard.press("ControlOrMeta+a");
  await button(page, "Italic").click();
  await expect(comment).toHaveValue("_gate_");
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+b");
  await page.getByRole("radio", { name: "Plain" }).check();
  await page.getByRole("radio", { name: "Markdown" }).check();
  await expect(comment).toHaveValue("**gate**");

  await comment.press("End");
  await page.keyboard.type(` @${ann.username.slice(0, -1)}`);
  await page.getByRole("option", { name: ann.username }).click();
  await page.keyboard.type(`#${change.id}`);
  await page.getByRole("option", { name: new RegExp(`^#${change.id} `) }).click();
  await expect(comment).toHaveValue(`**gate** @${ann.username} /r/${change.id}/ `);

  await page.keyboard.press("ControlOrMeta+Shift+P");
  const preview = page.getByRole("region", { name: "Preview" });
  await expect(preview.getByRole("strong")).toHaveText("gate");
  await expect(preview.getByRole("link")).toHaveAttribute("href", `/r/${change.id}/`);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByRole("article", { name: "Draft comment" })).toContainText("gate");
});

test("pasted and dropped pictures are uploaded and shown, also in a plain field", async ({
  page,
  visit,
  change,
  bob,
}) => {
  const transfer = (name) =>
    page.evaluateHandle(
      ([name, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], name, { type: "image/png" }));
        return data;
      },
      [name, [...PNG]],
    );
  await visit(bob);
  await writeComment(page, "*Look* ");
  await page.getByRole("radio", { name: "Plain" }).check();
  const comment = box(page, "Comment");
  await comment.evaluate(
    (area, clipboardData) =>
      area.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true })),
    await transfer("pasted.png"),
  );
  await expect(comment).toHaveValue(/^\\\*Look\\\* !\[pasted.png\]/);
  await comment.dispatchEvent("drop", { dataTransfer: await transfer("dropped.png") });
  await expect(comment).toHaveValue(/dropped.png/);
  await save(page);
  for (const name of ["pasted.png", "dropped.png"]) {
    await expect(page.getByRole("img", { name })).toHaveJSProperty("naturalWidth", 1);
  }
  expect((await draftReview(bob, change)).general_comments[0].text_type).toBe("markdown");
});

test("a picture that arrives after its editor has closed replaces nothing written since", async ({
  page,
  visit,
  bob,
}) => {
  const upload = gate();
  await page.route(/user-file-attachments\/$/, (route) => upload.opened.then(() => route.continue()));
  await visit(bob);
  await button(page, /^Review/).click();
  await box(page, "Review header").fill("Look");
  await page
    .getByRole("group", { name: "Review header editor" })
    .locator("input[type=file]")
    .setInputFiles({ name: "late.png", mimeType: "image/png", buffer: PNG });
  await expect(page.getByText("Uploading the picture…")).toBeVisible();
  await button(page, "Close dialog").click();
  await button(page, /^Review/).click();
  await box(page, "Review header").fill("Look at all that I wrote since");
  upload.open();
  await expect(page.getByText("late.png is uploaded, but its editor was closed.")).toBeVisible();
  await expect(box(page, "Review header")).toHaveValue("Look at all that I wrote since");
});

test("Enter sends nothing while an input method is composing", async ({ page, visit, change, ann }) => {
  const devtools = await page.context().newCDPSession(page);
  await visit(ann);
  for (const [label, key] of [
    ["Summary", "Enter"],
    ["Description", "ControlOrMeta+Enter"],
  ]) {
    await editField(page, label, "");
    await devtools.send("Input.imeSetComposition", { text: "もん", selectionStart: 2, selectionEnd: 2 });
    await page.keyboard.press(key);
    await expect(box(page, label)).toBeFocused();
    await expect(box(page, label)).toHaveValue(/もん/);
  }
  expect(await draftOf(change)).toBeUndefined();
});
