import fc from "fast-check";
import { expect, test } from "vitest";
import { styled, usesColor } from "./styledText.ts";
import { displayWidth, tableLines } from "./table.ts";

const ROWS = [
  ["7", "潮位表 👩‍💻", styled("good", "Ship It!")],
  ["1234", "cafe\u0301", "Pending"],
];
const LAYOUT = { headings: ["ID", "Summary", "Status"], cutColumn: 1 };

test("a terminal gets headings, colour, and columns that allow for wide characters", () => {
  expect(tableLines(ROWS, LAYOUT, { width: 80, hasColor: false })).toEqual([
    "ID    Summary    Status",
    "7     潮位表 👩‍💻  Ship It!",
    "1234  cafe\u0301       Pending",
  ]);
  expect(tableLines(ROWS, LAYOUT, { width: 80, hasColor: true })[1]).toContain("\x1b[32mShip It!\x1b[0m");
});

test("a long cell is cut to fit a terminal, and is whole in a pipe", () => {
  const rows = [["7", "潮".repeat(50), "Pending"]];
  const [, line = ""] = tableLines(rows, LAYOUT, { width: 41, hasColor: false });
  expect(displayWidth(line)).toBe(41);
  expect(line).toMatch(/潮… +Pending$/);
  expect(tableLines(rows, LAYOUT, { width: undefined, hasColor: false })).toEqual([rows[0]?.join("\t")]);
});

test("a cell's text adds no control code, line or column", () => {
  const unit = fc.constantFrom(..."\x1b\x9b\x07\r\n\t[];3m a");
  fc.assert(
    fc.property(fc.string({ unit }), fc.constantFrom(30, undefined), (text, width) => {
      const [line = ""] = tableLines([[text, styled("bad", text)]], {}, { width, hasColor: true });
      const controls = line
        .replace("\x1b[31m", "")
        .replace("\x1b[0m", "")
        .match(/\p{Cc}/gu);
      expect(controls).toEqual(width ? null : ["\t"]);
    }),
    { seed: 1 },
  );
});

test.each([
  ["auto", true, {}, true],
  ["auto", false, {}, false],
  ["auto", true, { NO_COLOR: "1", FORCE_COLOR: "1" }, false],
  ["auto", true, { NO_COLOR: "" }, true],
  ["auto", true, { TERM: "dumb" }, false],
  ["auto", false, { FORCE_COLOR: "1" }, true],
  ["always", false, { NO_COLOR: "1" }, true],
  ["never", true, {}, false],
] as const)("colour for %s, terminal %s, %o: %s", (mode, isTerminal, env, expected) => {
  expect(usesColor(mode, isTerminal, env)).toBe(expected);
});
