import { expect, test } from "vitest";
import { compareTexts } from "./compare.ts";
import { numbered } from "./testing.ts";
import { trackLines } from "./trackLines.ts";

const CALL = "gate.oil(hinge, 3)";
const FROM = numbered(30, { 10: CALL, 11: "}" });

test.each([
  ["kept", { 2: ["a", "b"], 10: CALL, 11: "}" }, { first: 11, last: 12, changed: false }],
  ["edited", { 10: "gate.oil(hinge, 4)", 11: "}" }, { first: 10, last: 10, changed: true }],
  [
    "moved and indented",
    { 10: [], 11: [], 25: [`  ${CALL}`, "  }"] },
    { first: 23, last: 24, changed: false },
  ],
  ["removed, though the brace stays", { 10: [], 11: "}" }, undefined],
  ["replaced by something else", { 10: "return None", 11: [] }, undefined],
  ["copied to two places", { 10: [], 11: [], 20: [CALL, "}"], 25: [CALL, "}"] }, undefined],
])("lines that were %s", (_, edits, expected) => {
  expect(trackLines(compareTexts(FROM, numbered(30, edits)), 10, 11)).toEqual(expected);
});
