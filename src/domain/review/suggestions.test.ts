import { expect, test } from "vitest";
import { suggestionFence } from "../diff/suggestion.ts";
import { suggestionsIn } from "./suggestions.ts";

test.each([
  ["a fence among prose", `Try:\n${suggestionFence(["a", "  ```b"])}ok?`, [["a", "  ```b"]]],
  ["an empty one, which deletes the lines", suggestionFence([]), [[]]],
  ["one in a list", "- Or:\n\n  ```suggestion\n  a\n  ```\n", [["a"]]],
  ["none in a quotation", "> ```suggestion\n> a\n> ```\n\nNo.", []],
  ["none in other code", "````md\n```suggestion\na\n```\n````", []],
])("finds %s", (_, text, expected) => {
  expect(suggestionsIn({ text, text_type: "markdown" })).toEqual(expected);
  expect(suggestionsIn({ text, text_type: "plain" })).toEqual([]);
});
