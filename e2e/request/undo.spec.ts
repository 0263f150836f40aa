import { gate, PNG } from "../support/index.ts";
import { box, button, editField, expect, test, writeComment } from "./helpers.ts";

/** Pastes or drops a picture, or pastes a text. */
function transfer(field, kind, { text = undefined, ...pointer } = {}) {
  return field.evaluate(
    (area, [kind, text, bytes, pointer]) => {
      const data = new DataTransfer();
      if (text) data.setData("text/plain", text);
      else data.items.add(new File([new Uint8Array(bytes)], "a.png", { type: "image/png" }));
      const init = { clipboardData: data, dataTransfer: data, bubbles: true, cancelable: true, ...pointer };
      area.dispatchEvent(kind === "drop" ? new DragEvent(kind, init) : new ClipboardEvent(kind, init));
    },
    [kind, text, [...PNG], pointer],
  );
}

test("a picture, a link and a switch of type keep the caret, and can be undone", async ({
  page,
  visit,
  bob,
}) => {
  const upload = gate();
  await page.route(/user-file-attachments\/$/, (route) => upload.opened.then(() => route.continue()));
  await visit(bob);
  await page.keyboard.press("c");
  const comment = box(page, "Comment");
  const expectText = (text) =>
    expect.poll(async () => (await comment.inputValue()).replace(/!\[a.png\]\(.*?\)/g, "▣")).toBe(text);
  const undo = () => comment.press("ControlOrMeta+z");

  await page.keyboard.type("See now");
  for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowLeft");
  await transfer(comment, "paste");
  await page.keyboard.type(" it");
  upload.open();
  await expectText("See ▣ itnow");
  await page.keyboard.type(" ");
  await expectText("See ▣ it now");
  await undo();
  await expectText("See ▣ itnow");
  await undo();
  await expectText("See  itnow");

  await comment.fill("guide");
  await comment.selectText();
  await transfer(comment, "paste", { text: "https://example.com/" });
  await expectText("[guide](https://example.com/)");
  await undo();
  await expectText("guide");

  await page.getByRole("radio", { name: "Plain" }).check();
  await comment.fill("*a*\n*b*\nend");
  const { x, y } = await comment.boundingBox();
  await transfer(comment, "drop", { clientX: x + 200, clientY: y + 40 });
  await expectText("\\*a\\*\n\\*b\\*▣\nend");
  await undo();
  await expectText("*a*\n*b*\nend");
  await expect(page.getByRole("radio", { name: "Plain" })).toBeChecked();

  await page.getByRole("radio", { name: "Markdown" }).check();
  await expect(page.getByRole("radio", { name: "Markdown" })).toBeFocused();
  await button(page, "Keep as typed").click();
  await expectText("*a*\n*b*\nend");
  await undo();
  await expectText("\\*a\\*\n\\*b\\*\nend");
  await undo();
  await expectText("*a*\n*b*\nend");
  await expect(page.getByRole("radio", { name: "Plain" })).toBeChecked();
  await comment.press("ControlOrMeta+Shift+z");
  await expect(page.getByRole("radio", { name: "Markdown" })).toBeChecked();
});

test("every cancelled editor can be undone", async ({ page, visit, ann }) => {
  await visit(ann);
  const labels = ["Summary", "Description", "Branch"];
  for (const label of labels) {
    await editField(page, label, `My ${label}`);
    await button(page, "Cancel").click();
  }
  await writeComment(page, "My Comment");
  await button(page, "Cancel").click();
  for (const label of [...labels, "Comment"]) {
    await button(page.getByRole("status").filter({ hasText: `My ${label}` }), "Undo").click();
    await expect(box(page, label)).toHaveValue(`My ${label}`);
  }
});
