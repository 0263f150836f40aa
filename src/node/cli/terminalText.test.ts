import fc from "fast-check";
import { expect, test } from "vitest";
import { terminalLine, terminalText } from "./terminalText.ts";

test.each([
  ["colour", "\x1b[31mred\x1b[0m", "red"],
  ["a window title", "a\x1b]0;title\x07b", "ab"],
  ["a carriage return and a backspace", "safe\r\bevil", "safeevil"],
  ["a reordering mark", "a\u202eb", "ab"],
  ["nothing from ordinary text", "naïve\t👩‍💻\n[0m", "naïve\t👩‍💻\n[0m"],
])("removes %s", (_, text, expected) => {
  expect(terminalText(text)).toBe(expected);
});

test("no mix of broken escapes leaves a control character in a line", () => {
  const unit = fc.constantFrom(..."\x1b\x9b\x9d\x07\x00\r\n\t[];0m\\Pa");
  fc.assert(
    fc.property(fc.string({ unit }), (text) => !/\p{Cc}/u.test(terminalLine(text))),
    { seed: 1 },
  );
});
