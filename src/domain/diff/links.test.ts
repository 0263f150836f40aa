import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRevisions } from "../address.ts";
import { readAnchor } from "./anchor.ts";
import { lineFragment, readFragment } from "./links.ts";
import { suggestionFence } from "./suggestion.ts";

test("a link to lines reads back, whatever the file is called", () => {
  const range = fc.record({
    side: fc.constantFrom("old", "new"),
    first: fc.integer({ min: 1, max: 5 }),
    last: fc.integer({ min: 5, max: 9 }),
  });
  const path = fc.oneof(
    fc.string({ unit: "grapheme", minLength: 1 }),
    fc.constantFrom("comment1", "a:R1", "100%"),
  );
  fc.assert(
    fc.property(path, fc.option(range, { nil: undefined }), (path, range) => {
      const { hash } = new URL(`http://x/#${lineFragment(path, range)}`);
      expect(readFragment(hash.slice(1))).toEqual({ path, range });
    }),
    { seed: 3 },
  );
});

test("the server's forms of address are read, and nonsense is not", () => {
  expect(["comment7", "file3line9", "%:R1", ""].map(readFragment)).toEqual([
    { comment: 7 },
    { filediff: 3, row: 9 },
    undefined,
    undefined,
  ]);
  expect(["2", "3-1", "2-2", "0", "raw"].map(parseRevisions)).toEqual([
    { revision: 2 },
    { since: 1, revision: 3 },
    { revision: 2 },
    undefined,
    undefined,
  ]);
});

test("a stored anchor is checked", () => {
  const anchor = { version: 1, revision: 2, path: "a", side: "new", first: 3, last: 4 };
  expect(readAnchor(JSON.stringify(anchor))).toEqual(anchor);
  const onRange = { ...anchor, version: 2, firstCommit: "1a", commit: "2b" };
  expect(readAnchor(JSON.stringify(onRange))).toEqual(onRange);
  for (const bad of [
    { ...anchor, version: 2 },
    { ...onRange, version: 3 },
    { ...anchor, first: 5 },
    { ...anchor, side: "left" },
    "{",
    null,
    7,
  ]) {
    expect(readAnchor(bad)).toBeUndefined();
  }
});

test("a suggestion's fence outruns the backticks in its code", () => {
  expect(suggestionFence(["```sh", "ls"])).toBe("````suggestion\n```sh\nls\n````\n");
});
