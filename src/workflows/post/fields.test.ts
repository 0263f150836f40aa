import { expect, test } from "vitest";
import { guessFields } from "./fields.ts";

const ALL = { summary: true, description: true, others: true, type: "plain" };
const plain = (text) => ({ text, type: "plain" });

test.each([
  ["One line", { summary: "One line", description: plain("One line") }],
  ["Title\r\n\r\nBody\r\n", { summary: "Title", description: plain("Body") }],
  ["Title\nruns on", { summary: "Title", description: plain("Title\nruns on") }],
  [
    "Title\n\nBody\n\nTesting done:\nRan it\ntwice\n\nBugs fixed: 1, 2\n\nReviewed at https://rb/r/1/",
    { summary: "Title", description: plain("Body"), testingDone: plain("Ran it\ntwice"), bugs: ["1", "2"] },
  ],
  ["Title\n\nReviewed at https://rb/r/1/", { summary: "Title", description: plain("Title") }],
  ["", {}],
])("guesses from %j", (message, fields) => {
  expect(guessFields({}, message, ALL)).toEqual(fields);
});

test("what is given stays, and the first line then leads the description", () => {
  expect(guessFields({ summary: "Mine" }, "Title\n\nBody", ALL)).toEqual({
    summary: "Mine",
    description: plain("Title\n\nBody"),
  });
});
