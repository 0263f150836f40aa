import { expect, test } from "vitest";
import { directionOf, isolate } from "./direction.ts";

test.each([
  ["", "ltr"],
  ["Mend the gate", "ltr"],
  ["תקן את React ואת Vite היום", "rtl"],
  ["React היא ספרייה של Meta", "rtl"],
  ["תקן את parse config file", "rtl"],
  ["@bob https://example.com /r/42/ תודה", "rtl"],
  ["1. أصلح هذا", "rtl"],
  ["Fix the שלום עולם label", "ltr"],
  ["שלום means hello here", "ltr"],
  ["שורה אחת\n\n42\nשורה שנייה", "rtl"],
  ["שורה אחת\nAnother line", "auto"],
  ["שורה אחת\n```\n[1, 2]\n```", "auto"],
])("%j is %s", (text, direction) => {
  expect(directionOf(text)).toBe(direction);
});

test("only a line with right-to-left letters is isolated", () => {
  expect(["gate", "שער", "the שער gate"].map(isolate)).toEqual([
    "gate",
    "\u2067שער\u2069",
    "\u2066the שער gate\u2069",
  ]);
});

test("a text's own direction controls cannot reach past it", () => {
  expect(isolate("gate\u202e")).toBe("gate\ufffd");
  expect(isolate("שער\u2069\u202e")).toBe("\u2067שער\ufffd\ufffd\u2069");
});
