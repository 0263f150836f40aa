import { expect, test } from "vitest";
import { largestFirst, totalChanges } from "./changeSummary.ts";
import { changedFile, numbered } from "./testing.ts";

const files = [
  changedFile([], numbered(90), "package-lock.json"),
  changedFile(numbered(9), numbered(9, { 4: "four" }), "small.py"),
  changedFile(numbered(7), [], "gone.py"),
];

test("the totals count every file", () => {
  expect(totalChanges(files)).toEqual({ added: 91, removed: 8 });
});

test("the largest change is named first, and a generated file last", () => {
  expect(largestFirst(files).map(({ path }) => path)).toEqual(["gone.py", "small.py", "package-lock.json"]);
});
