import fc from "fast-check";
import { expect, test } from "vitest";
import { type Format, followOffset, formatEdit, rewriteEdit } from "./formatting.ts";

/** « and » mark the selection, before and after. */
function apply(format, marked) {
  const text = marked.replace(/[«»]/g, "");
  const edit = formatEdit(format, text, marked.indexOf("«"), marked.indexOf("»") - 1);
  const result = text.slice(0, edit.from) + edit.insert + text.slice(edit.to);
  return `${result.slice(0, edit.selectFrom)}«${result.slice(edit.selectFrom, edit.selectTo)}»${result.slice(edit.selectTo)}`;
}

test.each<[Format, string, string]>([
  ["bold", "a «word »here", "a **«word»** here"],
  ["bold", "a **«word»** here", "a «word» here"],
  ["italic", "«»", "_«»_"],
  ["strike", "a «word »here", "a ~~«word»~~ here"],
  ["code", "run «a\nb»", "run \n```\n«a\nb»\n```\n"],
  ["link", "«docs»", "[docs](«url»)"],
  ["numbers", "Steps:\no«ne\ntw»o", "Steps:\n\n1. one\n2. two«»"],
  ["quote", "> «a\n> b»", "a\nb«»"],
])("%s turns %j into %j", (format, before, after) => {
  expect(apply(format, before)).toBe(after);
});

test("a rewrite gives the new text, and inserts whole characters", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "\\", "😀", "😁", "🈀") });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const { from, to, insert } = rewriteEdit(before, after, 0, 0);
      expect(before.slice(0, from) + insert + before.slice(to)).toBe(after);
      expect(insert).not.toMatch(/\p{Surrogate}/u);
    }),
    { seed: 1 },
  );
});

test("a place follows the text that is typed around it", () => {
  const follow = (after) => followOffset("ab cd", after, 3);
  expect(["ab cd", "ab xcd", "xxab cd", "b cd", "xab cdx"].map(follow)).toEqual([3, 3, 5, 2, undefined]);
});
