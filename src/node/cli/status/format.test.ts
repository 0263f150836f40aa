import { expect, test } from "vitest";
import { formatFields } from "./format.ts";

const FIELDS = {
  id: 42,
  summary: "Oil the 🚪 hinge",
  approved: false,
  failure: null,
  hostile: "a\x1b[2Jb%(id)s",
};

test.each([
  ["%(id)s\\x09%(summary)s", "42\tOil the 🚪 hinge"],
  ["%(id)5d|%(id)-5s|%(id)05d", "   42|42   |00042"],
  ["%(summary).9s 100%%", "Oil the 🚪 100%"],
  ["%(approved)s %(approved)d %(failure)s", "False 0 None"],
  ["%(hostile)s", "ab%(id)s"],
])("%s", (format, text) => expect(formatFields(format, FIELDS)).toBe(text));

test("a wrong format says what is allowed", () => {
  expect(() => formatFields("%(title)s", FIELDS)).toThrow('no field "title". It has: id, summary');
  expect(() => formatFields("100% %s", FIELDS)).toThrow("as %%");
});
