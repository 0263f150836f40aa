import { createTwoFilesPatch } from "diff";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyHunks } from "./applyHunks.ts";
import { type ExactFile, parseExactly, reverseFile, stripPath, writeGitPatch } from "./editFiles.ts";
import { fromByteString, toByteString } from "./sections.ts";

function changeOf(before: string, after: string): ExactFile {
  const patch = createTwoFilesPatch("a/f", "b/f", before, after, "", "", { context: 3 });
  return parseExactly(
    fromByteString(`diff --git a/f b/f\n${patch.slice(patch.indexOf("--- "))}`),
  )[0] as ExactFile;
}

const lines = (words: string): string => `${words.replaceAll(" ", "\n")}\n`;
const apply = (text: string, before: string, after: string) =>
  applyHunks(text, changeOf(before, after).hunks);

describe("applyHunks", () => {
  it("gives the new bytes, and the old ones again in reverse, also once written as a patch", () => {
    const text = fc
      .array(fc.constantFrom("a\n", "b\n", "\n", "caf\xe9\n", "\xc3\xa9\n", "-- x\n", "c"), { maxLength: 30 })
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(text, text, (before, after) => {
        const change = changeOf(before, after);
        expect(applyHunks(before, change.hunks)).toEqual({ text: after, hasConflict: false });
        const [reversed] = parseExactly(writeGitPatch([reverseFile(change)]));
        expect(applyHunks(after, reversed?.hunks ?? [])).toEqual({ text: before, hasConflict: false });
      }),
      { seed: 22, numRuns: 300 },
    );
  });

  it("follows lines that moved, and keeps the file's line endings and keywords", () => {
    const file = "new\r\na\r\n$Id: f 7 ann $\r\nc\r\nd\r\n";
    expect(apply(file, lines("a $Id$ c d"), lines("a $Id$ C d")).text).toBe(file.replace("c\r", "C\r"));
  });

  it("does not add the same lines at the end twice", () => {
    expect(apply(lines("a b c d"), lines("a b c"), lines("a b c d")).hasConflict).toBe(true);
  });

  it("marks only the lines that disagree, and applies the other hunks", () => {
    const middle = "1 2 3 4 5 6 7 8 9";
    const result = apply(
      lines(`top a mine c ${middle} x`),
      lines(`a b c ${middle} x`),
      lines(`a B c ${middle} X`),
    );
    expect(result).toEqual({
      text: `top\na\n<<<<<<< ours\nmine\n=======\nB\n>>>>>>> theirs\n${lines(`c ${middle} X`)}`,
      hasConflict: true,
    });
  });
});

it("reverses a rename that changes a mode", () => {
  const header = (a: string, b: string, from: number, to: number): string =>
    `diff --git a/${a} b/${b}\nold mode ${from}\nnew mode ${to}\nrename from ${a}\nrename to ${b}\n`;
  const files = parseExactly(fromByteString(header("old name", "new", 100644, 100755)));
  expect(toByteString(writeGitPatch(files.map(reverseFile)))).toBe(header("new", "old name", 100755, 100644));
});

it("takes folders off a path as patch -p does", () => {
  expect([0, 1, 2].map((count) => stripPath("/trunk/a.c", count))).toEqual([
    "/trunk/a.c",
    "trunk/a.c",
    "a.c",
  ]);
  expect(() => stripPath("a.c", 1)).toThrow("too few folders");
});
