import { expect, expectAccessible, type Locator, type Page, test } from "../support/index.ts";
import { code, file, number, numbered, open, press, thread } from "./viewer.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"], viewport: { width: 1440, height: 800 } });

const topOf = async (element: Locator) => Math.round((await element.boundingBox()).y);

/** For each line that a line of code wraps to, how far from the code's edge its text starts. */
function lineStarts(line: Locator): Promise<number[]> {
  return line.evaluate((element) => {
    const starts = new Map<number, number>();
    const range = new Range();
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      for (const { index } of node.textContent.matchAll(/\S/g)) {
        range.setStart(node, index);
        range.setEnd(node, index + 1);
        const { top, left } = range.getBoundingClientRect();
        if (!starts.has(top)) starts.set(top, Math.round(left - element.getClientRects()[0].left));
      }
    }
    return [...starts.values()];
  });
}

/** The text of find's current match, if both of its ends are on the screen with nothing over them. */
function visibleMatch(page: Page): Promise<string | undefined> {
  return page.evaluate(() => {
    const [inThread] = CSS.highlights.get("current-match") ?? [];
    const mark = document.querySelector("code [class*=current]");
    const range = (inThread as Range) ?? new Range();
    if (mark) range.selectNodeContents(mark);
    const { left, right, top, bottom } = range.getBoundingClientRect();
    const holder = mark ?? range.startContainer.parentElement;
    const isSeen = [left + 3, right - 3].every(
      (x) => document.elementFromPoint(x, (top + bottom) / 2) === holder,
    );
    return isSeen ? range.toString() : undefined;
  });
}

test("80 columns fit, wrapped lines hang, and the text's settings keep the reader's place", async ({
  page,
  rb,
}) => {
  const lines = (word: string) =>
    numbered(
      400,
      { 1: word.repeat(80), 2: `\t\t${`${word}word `.repeat(18)}end`, 3: `      ${"word ".repeat(18)}` },
      `\t${word}`,
    );
  const request = await rb.change(await rb.user("ann"), { "a.txt": lines("a") }, { "a.txt": lines("b") });
  await open(page, `/r/${request.id}/diff/`);
  // The tests' browser hides its scroll bars, which take 15 pixels on most desktops.
  await page.setViewportSize({ width: 1425, height: 800 });
  await expect(page.getByRole("navigation", { name: "Files" })).toBeVisible();
  for (const side of ["old", "new"] as const) expect(await lineStarts(code(page, 1, side))).toEqual([0]);
  expect(await lineStarts(code(page, 2))).toEqual([56, 56]);
  expect(await lineStarts(code(page, 3))).toEqual([42, 42]);

  const choose = (setting: string, name: string) =>
    page.getByRole("radiogroup", { name: setting }).getByRole("radio", { name, exact: true }).check();
  await page.getByRole("button", { name: "Font size and tab width" }).click();
  await choose("Tab width", "8");
  expect(await lineStarts(code(page, 2))).toEqual([112, 112]);
  await expectAccessible(page);

  const pane = page.getByRole("region", { name: "Code", exact: true });
  await pane.evaluate((element) => element.scrollTo(0, (300 + 1) * 20));
  const line = number(page, 300);
  await expect(line).toBeInViewport();
  const top = await topOf(line);
  for (const [size, height] of [
    ["20", 33],
    ["11", 18],
    ["16", 27],
  ] as const) {
    await choose("Font size", size);
    await expect
      .poll(async () => [await topOf(line), (await line.boundingBox()).height])
      .toEqual([top, height]);
  }
  await page.reload();
  await expect.poll(async () => [await topOf(line), (await line.boundingBox()).height]).toEqual([top, 27]);
});

test("find shows its match in any line or thread, and Select All copies all the code", async ({
  page,
  rb,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const hidden = ["привет мир ", "你好世界", "a\t", "\u200bx", "word "].map(
    (filler, at) => `${filler.repeat(at < 4 ? 60 : 380)}needle${at} ${filler.repeat(8)}`,
  );
  const text = `${hidden.join("\n")}\n${"long ".repeat(900)}needle5\n${numbered(300)}`;
  const request = await rb.change(
    ann,
    { "a.txt": "old\n", "z.txt": "rusty\n" },
    { "a.txt": text, "yarn.lock": "package\n", "z.txt": "oiled\n" },
  );
  const review = await request.review(bob, { comments: [{ file: "z.txt", line: 1, text: "Which oil?" }] });
  await request.reply(ann, review, `${numbered(60)}The needle6 one.`, review.comments[0]);
  await page.setViewportSize({ width: 1000, height: 500 });
  await open(page, `/r/${request.id}/diff/`);

  await code(page, 1).click();
  await press(page, "ControlOrMeta+a");
  await page.mouse.wheel(0, 3000);
  await expect(number(page, 2)).toHaveCount(0);
  await press(page, "ControlOrMeta+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${text}package\noiled`);

  await page.getByRole("button", { name: /z.txt/ }).click();
  await file(page, "z.txt").getByRole("button", { name: "Fold", exact: true }).click();
  await expect(thread(page, "Which oil?")).toHaveCount(0);
  for (const wrap of [true, false]) {
    await expect(page.getByRole("button", { name: "Wrap long lines" })).toHaveAttribute(
      "aria-pressed",
      `${wrap}`,
    );
    await press(page, "ControlOrMeta+f");
    for (const at of [0, 1, 2, 3, 4, 5, 6]) {
      await page.getByRole("textbox", { name: "Find in the diff" }).fill(`needle${at}`);
      await expect.poll(() => visibleMatch(page)).toBe(`needle${at}`);
      await expect(page.getByRole("search")).toContainText("1 of 1");
    }
    await press(page, "Escape", "W");
  }
});
