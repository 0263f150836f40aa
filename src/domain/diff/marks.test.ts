import { expect, test } from "vitest";
import { findInFiles, searchPattern } from "./find.ts";
import { findMoves } from "./moves.ts";
import { syntaxPrefix } from "./syntaxPrefix.ts";
import { changedFile, numbered } from "./testing.ts";
import { changedWords } from "./words.ts";

const words = (old, next) => {
  const ranges = changedWords(old, next);
  return [
    ranges.old.map(({ start, end }) => old.slice(start, end)),
    ranges.new.map(({ start, end }) => next.slice(start, end)),
  ];
};

test("changed words are whole, and right after an emoji", () => {
  expect(words("say('😀', rusty old, 1)", "say('😀', shiny new, 1)")).toEqual([["rusty old"], ["shiny new"]]);
  expect(words("mood = 😀", "mood = 😁")).toEqual([["😀"], ["😁"]]);
  expect(words("import hinge", "return 4 * (a + b)")).toEqual([[], []]);
});

const BLOCK = ["def oil(hinge):", "    hinge.squeak = False", "    return hinge"];

test("a block that moves between files is marked at both ends, whatever its indentation", () => {
  const from = changedFile(numbered(20, { 5: BLOCK }), numbered(20, { 5: [] }), "from.py");
  const to = changedFile(
    numbered(20),
    numbered(20, { 9: ["line 9", ...BLOCK.map((line) => `  ${line}`), "new"] }),
    "to.py",
  );
  const moves = findMoves([from, to]);
  expect([...moves.get("from.py").old.keys()]).toEqual([5, 6, 7]);
  expect([...moves.get("to.py").new.keys()]).toEqual([10, 11, 12]);
  expect(moves.get("to.py").new.get(11)).toMatchObject({ first: 10, path: "from.py", line: 5 });
});

test("indenting in place is no move, and neither are a few braces", () => {
  const braces = ["}", "}", "}"];
  const files = [
    changedFile(
      BLOCK,
      BLOCK.map((line) => `  ${line}`),
    ),
    changedFile(numbered(30, { 5: braces }), numbered(30, { 25: braces }), "b.c"),
  ];
  expect(findMoves(files).size).toBe(0);
});

test("find takes its text literally, and minds case only if the text has a capital", () => {
  const files = [changedFile(["a.b(Oil)", "oil"], ["axb(oil)", "oil"])];
  const places = (text) =>
    findInFiles(files, searchPattern(text)).map(({ side, line }) => `${side} ${line[side]}`);
  expect(places("a.b(")).toEqual(["old 1"]);
  expect(places("oil")).toEqual(["old 1", "new 1", "new 2"]);
  expect(places("Oil")).toEqual(["old 1"]);
});

test.each([
  [["    The gate.", '    """', "    return 1"], "python", ['"""']],
  [["def oil():", '    """', "    Oil it."], "python", []],
  [["x = 1", '    """Oil it.'], "python", []],
  [[" * Oils it.", " */", "int oil();"], "c", ["/*"]],
  [["    * 2;"], "c", []],
])("what a hunk of %j starts inside", (lines, language, expected) => {
  expect(syntaxPrefix(lines, language)).toEqual(expected);
});
