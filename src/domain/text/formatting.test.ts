import { expect, test } from "vitest";
import { type Format, formatEdit } from "./formatting.ts";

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
  ["code", "run «a\nb»", "run \n```\n«a\nb»\n```\n"],
  ["link", "«docs»", "[docs](«url»)"],
  ["numbers", "Steps:\no«ne\ntw»o", "Steps:\n\n1. one\n2. two«»"],
  ["quote", "> «a\n> b»", "a\nb«»"],
])("%s turns %j into %j", (format, before, after) => {
  expect(apply(format, before)).toBe(after);
});
