import { expect, test } from "vitest";
import { columnsOf, indentationOf } from "./columns.ts";

test.each([
  ["", 4, 0, 0],
  ["    oil", 4, 4, 7],
  ["\t\toil", 8, 16, 19],
  ["  \t oil", 4, 5, 8],
  ["a\tbcde\tf", 4, 0, 13],
  [" \t", 2, 2, 2],
])("%j with tabs of %i starts at column %i and ends at %i", (text, tabWidth, start, end) => {
  expect([indentationOf(text, tabWidth), columnsOf(text, tabWidth)]).toEqual([start, end]);
});
