import { code, expectCursor, file, open } from "../diff/viewer.ts";
import { box, button, expect, test } from "../request/helpers.ts";

/** The given pieces of an element's text, in the order that they are drawn from left to right. */
function leftToRight(locator, pieces) {
  return locator.evaluate((element, pieces) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    const lefts = [];
    while (walker.nextNode()) {
      for (let at = 0; at < walker.currentNode.length; at++) {
        const range = new Range();
        range.setStart(walker.currentNode, at);
        range.setEnd(walker.currentNode, at + 1);
        lefts.push(range.getBoundingClientRect().left);
      }
    }
    const left = (piece) => lefts[element.textContent.indexOf(piece)];
    return pieces.filter((piece) => left(piece) !== undefined).sort((a, b) => left(a) - left(b));
  }, pieces);
}

async function expectOrder(locator, ...pieces) {
  await expect.poll(() => leftToRight(locator, pieces.toReversed())).toEqual(pieces);
}

const SENTENCE = "React היא ספרייה של Meta בלבד";
const SENTENCE_ORDER = ["בלבד", "Meta", "ספרייה", "React"];
const PATH = "ראש/זנב.py";

test("right-to-left prose follows its direction, and code and paths keep their order", async ({
  page,
  rb,
  ann,
  bob,
  signIn,
}) => {
  const lines = ['hello = "שלום"', "move(מקור, יעד)", 'say("مرحبا بك")', 'x = "\u202eab" + c'];
  const change = await rb.change(
    ann,
    { [PATH]: "old\n" },
    { [PATH]: `${lines.join("\n")}\n` },
    { summary: SENTENCE, reviewers: [bob] },
  );
  const text = `${SENTENCE}\n\nPlain English.\n\n- פריט \`f(אחד, שתיים)\` ראשון\n\n\`\`\`\ng(גדול > קטן)\n\`\`\``;
  // The server keeps the name as Git quoted it.
  const [{ dest_file }] = (await ann.api.get(`${change.path}diffs/1/files/`)).files;
  await change.review(bob, {
    comments: [{ file: dest_file, line: 2, text, fields: { text_type: "markdown" } }],
  });
  await signIn(bob);

  await open(page, `/r/${change.id}/diff/`);
  await expectOrder(code(page, 1), "hello", "ם", "ש");
  await expectOrder(code(page, 2), "move", "מקור", ",", "יעד", ")");
  await expectOrder(code(page, 3), "say", "بك", "مرحبا", ")");
  await expectOrder(code(page, 4), "a", "b", "+", "c");
  await expect(code(page, 4).getByRole("img", { name: "U+202E" })).toBeVisible();
  await expectOrder(file(page, PATH).getByRole("heading"), "ראש", "/", "זנב", ".py");

  await page.getByRole("link", { name: "Conversation" }).click();
  const comment = page.getByRole("article").filter({ hasText: "Plain English." }).last();
  await expectOrder(page.getByRole("heading", { level: 1 }), "#", ...SENTENCE_ORDER);
  await expectOrder(comment.getByText(SENTENCE), ...SENTENCE_ORDER);
  await expectOrder(comment.getByText("Plain English."), "Plain", ".");
  await expectOrder(comment.getByRole("listitem"), "ראשון", "f", "אחד", "שתיים", "פריט");
  await expectOrder(comment.locator("pre"), "גדול", ">", "קטן");
  await expectOrder(comment.getByRole("link", { name: PATH }), "ראש", "זנב");
  await expectOrder(comment.locator("code", { hasText: "move" }), "ר", "מ", "יעד");
  await page.keyboard.press("c");
  await box(page, "Comment").fill(SENTENCE);
  await expect(box(page, "Comment")).toHaveCSS("direction", "rtl");

  await page.getByRole("link", { name: "Inbox" }).click();
  await expectOrder(page.getByRole("link", { name: SENTENCE }), ...SENTENCE_ORDER);
  await button(page, "Search and commands").click();
  await page.getByRole("combobox", { name: "Request, view or action" }).fill("ספרייה Meta");
  await expectOrder(page.getByRole("option", { name: `#${change.id}` }), ...SENTENCE_ORDER);
});

test("shortcuts work on a Russian layout and with Caps Lock", async ({ page, rb, ann, signIn }) => {
  const press = (key, code, modifiers = {}) =>
    page.evaluate((init) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", init)), {
      key,
      code,
      ...modifiers,
      bubbles: true,
      cancelable: true,
    });
  const change = await rb.change(ann, { "a.txt": "old\n" }, { "a.txt": "one\ntwo\n" });
  await signIn(ann);
  await open(page, `/r/${change.id}/diff/`);
  await press("т", "KeyN");
  await expectCursor(page, /line 1/i);
  await press("J", "KeyJ", { modifierCapsLock: true });
  await expectCursor(page, /line 2/i);

  await press("с", "KeyC");
  await box(page, "Comment").fill("да");
  await box(page, "Comment").selectText();
  await press("и", "KeyB", { ctrlKey: true });
  await expect(box(page, "Comment")).toHaveValue("**да**");

  await box(page, "Comment").blur();
  await press("л", "KeyK", { ctrlKey: true });
  await expect(page.getByRole("dialog")).toBeVisible();
  await press("л", "KeyK", { ctrlKey: true });
  await expect(page.getByRole("dialog")).toBeHidden();
  await press("а", "KeyF", { ctrlKey: true });
  await expect(box(page, "Find in the diff")).toBeFocused();
});
