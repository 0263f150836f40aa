import { expect, test } from "vitest";
import { rightToLeftPhrases } from "./rightToLeft.ts";
import { tokenize } from "./tokenize.ts";

test.each([
  ['hello = "שלום"', ["שלום"]],
  ['say("שלום, יש 3 שערים")', ["שלום, יש 3 שערים"]],
  ['both = "אחד" "שתיים"', ["אחד", "שתיים"]],
  ['row = "אחד,שתיים"', ["אחד", "שתיים"]],
  ["move(מקור, יעד_2)", ["מקור", "יעד_2"]],
  ["ok = גדול > קטן", ["גדול", "קטן"]],
  ["n = ١٢ - ٣", ["١٢", "٣"]],
  ["x = אחד # קרא את config לפני, ולא אחרי", ["אחד", "קרא את config לפני, ולא אחרי"]],
  ['s = "می\u200cخواهم مَرْحَبًا"', ["می\u200cخواهم مَرْحَبًا"]],
  ["plain = 1", []],
])("%s", async (line, expected) => {
  const [tokens] = (await tokenize([line], "python")).tokens;
  expect(rightToLeftPhrases(line, tokens).map(({ start, end }) => line.slice(start, end))).toEqual(expected);
});

test("without colours, only a single space joins words", () => {
  const line = "אחד שתיים\tשלוש/ארבע";
  expect(rightToLeftPhrases(line, []).map(({ start, end }) => line.slice(start, end))).toEqual([
    "אחד שתיים",
    "שלוש",
    "ארבע",
  ]);
});
