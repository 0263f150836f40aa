import { expect, test } from "vitest";
import { bugAddress, findReferences } from "./references.ts";

test.each([
  ["See https://example.com/a_(b). Then", [["url", "https://example.com/a_(b)"]]],
  ["(https://example.com/r/4/)", [["url", "https://example.com/r/4/"]]],
  [
    "after /r/42/ and /r/7/diff/1-2/, not src/r/3",
    [
      ["request", "/r/42/"],
      ["request", "/r/7/diff/1-2/"],
    ],
  ],
  [
    "Bug 12, issue #OPS-3, not debug 5 or bug fix",
    [
      ["bug", "12"],
      ["bug", "OPS-3"],
    ],
  ],
  ["@ann.lee. Not ann@example.com", [["mention", "ann.lee"]]],
])("finds what %j points at, and keeps every character", (text, expected) => {
  const pieces = findReferences(text);
  expect(pieces.filter(({ kind }) => kind !== "words").map(({ kind, value }) => [kind, value])).toEqual(
    expected,
  );
  expect(pieces.map((piece) => piece.text).join("")).toBe(text);
});

test("a bug's number stays one part of a web address", () => {
  expect(bugAddress("https://bugs.example.com/%s", "../a?b$&")).toBe(
    "https://bugs.example.com/..%2Fa%3Fb%24%26",
  );
  expect(bugAddress("javascript:alert(%s)", "1")).toBeUndefined();
  expect(bugAddress("", "1")).toBeUndefined();
});
