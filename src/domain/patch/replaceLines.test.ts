import { expect, test } from "vitest";
import { replaceAll, replaceLines } from "./replaceLines.ts";

const apply = (file, line, original, replacement, encoding = "utf8") =>
  Buffer.from(replaceLines(Buffer.from(file, encoding), { line, original, replacement })).toString(encoding);

test.each([
  ["in place", "a\nb\nb\n", 3, ["b"], ["x", "y"], "a\nb\nx\ny\n"],
  ["moved by an edit above", "new\na\nb\n", 2, ["b"], ["x"], "new\na\nx\n"],
  ["with CRLF and a byte-order mark", "\uFEFFé\r\nb\r\n", 1, ["é"], ["è", "ê"], "\uFEFFè\r\nê\r\nb\r\n"],
  ["without a final newline", "a\r\nb", 2, ["b"], ["x", "y"], "a\r\nx\r\ny"],
  ["with nothing", "a\nb\nc\n", 2, ["b"], [], "a\nc\n"],
  ["with a part of themselves", "a\nb\nc\n", 1, ["a", "b"], ["a"], "a\nc\n"],
])("replaces lines %s", (_, file, line, original, replacement, expected) => {
  expect(apply(file, line, original, replacement)).toBe(expected);
});

test.each([
  ["changed", "a\nB\n", ["x"], "have changed"],
  ["moved to one of two places", "b\na\nb\n", ["x"], "have changed"],
  ["replaced before", "a\nx\n", ["x"], "already applied"],
  ["added to before", "a\nb\nmore\n", ["b", "more"], "already applied"],
  ["preceded before", "a\nmore\nb\n", ["more", "b"], "already applied"],
])("refuses lines that were %s", (_, file, replacement, message) => {
  expect(() => apply(file, 2, ["b"], replacement)).toThrow(message);
});

test("keeps a legacy file's bytes, and puts no UTF-8 into it", () => {
  expect(apply("café\nb\n", 2, ["b"], ["x"], "latin1")).toBe("café\nx\n");
  expect(() => apply("café\nb\n", 2, ["b"], ["é"], "latin1")).toThrow("not UTF-8");
});

test("makes several edits at their reviewed lines, and never moves one that overlaps to a line that looks alike", () => {
  const { content, problems } = replaceAll(Buffer.from("a\nb\nc\nb\nd\nd\n"), [
    { line: 1, original: ["a", "b"], replacement: ["1", "2", "3"] },
    { line: 2, original: ["b"], replacement: ["x"] },
    { line: 6, original: ["d"], replacement: ["D"] },
    { line: 3, original: ["gone"], replacement: [] },
  ]);
  expect(Buffer.from(content).toString()).toBe("1\n2\n3\nc\nb\nd\nD\n");
  expect(problems).toEqual([
    undefined,
    "Another suggestion changes the same lines.",
    undefined,
    "These lines have changed since they were reviewed.",
  ]);
});
