import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeStart, decodeText } from "../text/decode.ts";
import { markdownBlocks } from "./markdownBlocks.ts";
import { changedRanges, pairUp } from "./markdownChanges.ts";
import { findRendered, fromServerRows, toServerRows } from "./textLines.ts";

const utf8 = (text: string) => decodeText(new TextEncoder().encode(text));
const linesOf = (text: string) => markdownBlocks(text).map(({ first, last }) => [first, last]);

test("each block knows its lines, and each item of a list is a block", () => {
  const text =
    "---\ntitle: A\n---\n\n# A\n\none\ntwo [x]\n\n[x]: /a\n[x]: /b\n\n3. a\n   - b\n\n4. c\n\n```\n\nz\n```\n";
  expect(linesOf(text)).toEqual([
    [1, 3],
    [5, 5],
    [7, 8],
    [13, 14],
    [16, 16],
    [18, 21],
  ]);
  const html = markdownBlocks(text).map((block) => block.unsafeHtml);
  expect(html[2]).toBe('<p>one\ntwo <a href="/a">x</a></p>\n');
  expect(html[4]).toContain('<ol start="4">');
});

test("a word is always in the block that holds its line", () => {
  const starts = ["", "", "# ", "- ", "  - ", "1. ", "> ", "    ", "\t", "<div> ", "| "];
  const line = fc.oneof(
    fc.constantFrom(...starts).map((start) => `${start}WORD`),
    fc.constantFrom("", "", " ", "```", "***", "==="),
  );
  const property = fc.property(fc.array(line, { maxLength: 12 }), (lines) => {
    const text = lines.map((each, at) => each.replace("WORD", `w${at + 1}w`)).join("\n");
    for (const { first, last, unsafeHtml } of markdownBlocks(text)) {
      for (const [, number] of unsafeHtml.matchAll(/w(\d+)w/g)) {
        expect(Number(number)).toBeGreaterThanOrEqual(first);
        expect(Number(number)).toBeLessThanOrEqual(last);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a text that would take too long to parse is refused", () => {
  expect(() => markdownBlocks("*a ".repeat(20_000))).toThrow("too long");
});

test("changes are found by block, then by line and word", () => {
  expect(pairUp(["a", "b", "c"], ["a", "c", "d"])).toEqual([
    { old: 0, new: 0, changed: false },
    { old: 1, changed: true },
    { old: 2, new: 1, changed: false },
    { new: 2, changed: true },
  ]);
  const next = "Berth\nThe fee is 12 pounds\nNew row";
  const { old, new: added } = changedRanges("Berth\nThe fee is 9 pounds", next);
  expect(old).toEqual([{ start: 17, end: 18 }]);
  expect(added.map(({ start, end }) => next.slice(start, end))).toEqual(["12", "New row"]);
});

test("the server's rows skip leading blank lines, and break at a form feed", () => {
  const file = utf8("\n\none\ntwo\fhalves\nthree\n");
  expect(toServerRows(file, { first: 3, last: 4 })).toEqual({ first: 1, last: 3 });
  expect(toServerRows(file, { first: 1, last: 1 })).toEqual({ first: 1, last: 1 });
  expect(fromServerRows(file, { first: 3, last: 4 })).toEqual({ first: 4, last: 5 });
  expect(fromServerRows(file, { first: 5, last: 5 })).toBeUndefined();
});

test("a rendered comment is found by its words, and by its row where they repeat", () => {
  const blocks = markdownBlocks("# Plan\n\nTo do\n\n- first\n- second\n\nTo do\n").map((block) => ({
    ...block,
    text: block.unsafeHtml.replace(/<.*?>/g, ""),
  }));
  expect(findRendered(blocks, "To do", 3)).toEqual({ first: 3, last: 3 });
  expect(findRendered(blocks, "To do", 8)).toEqual({ first: 8, last: 8 });
  expect(findRendered(blocks, "first\nsecond", 5)).toEqual({ first: 5, last: 6 });
  expect(findRendered(blocks, "not there", 1)).toBeUndefined();
  expect(findRendered(blocks, "\n", 2)).toBeUndefined();
});

test.each(["utf8", "utf16le"] as const)(
  "the start of a %s file reads cleanly wherever it is cut",
  (encoding) => {
    const text = "Quay café ⚓ 🌊 end";
    const bytes = Buffer.from(`\uFEFF${text}`, encoding);
    for (let length = 8; length <= bytes.length; length++) {
      expect(text.startsWith(decodeStart(bytes.subarray(0, length)))).toBe(true);
    }
  },
);
