import fc from "fast-check";
import { expect, test } from "vitest";
import { plainTexts, TRICKY_TEXTS } from "../../../e2e/request/plainTexts.ts";
import { escapeMarkdown, unescapeMarkdown } from "./escape.ts";

test("any plain text comes back from Markdown as it was typed", () => {
  const texts = fc.oneof(plainTexts, fc.string({ unit: "grapheme" }), fc.constantFrom(...TRICKY_TEXTS));
  fc.assert(
    fc.property(texts, (text) => {
      expect(unescapeMarkdown(escapeMarkdown(text))).toBe(text);
    }),
    { seed: 4, numRuns: 5000 },
  );
});

test.each(["Fix a_b_c (see 1.2), at 12:30:45 - done! #4 > x & y", "<h1>é_ü</h1>", "one\n\ntwo"])(
  "leaves %j alone, since nothing in it is a mark",
  (text) => {
    expect(escapeMarkdown(text)).toBe(text);
  },
);

test("undoes the server's escapes, but not a backslash in code", () => {
  expect(unescapeMarkdown("\\[a\\]\\(b\\) \\{c\\}\\!\n&nbsp;   d")).toBe("[a](b) {c}!\n    d");
  expect(unescapeMarkdown("`\\*` \\*\n```\n\\. &amp;\n```")).toBe("`\\*` *\n```\n\\. &amp;\n```");
});
