import { expect, test } from "vitest";
import { helpAt, suggestionsAt } from "./assist.ts";

const at = (marked: string): [string, number] => [marked.replace("|", ""), marked.indexOf("|")];
const names = (marked: string) => suggestionsAt(...at(marked)).map(({ name }) => name);

test.each([
  ["{|}", ["resources"]],
  ['{"resources": {"user": {"|', ["*"]],
  ['{"resources": {"*": {"a|"}}}', ["allow", "block"]],
  ['{"resources": {"user": {"*": {"allow": [], |}}}}', ["allow", "block"]],
  ['{"resources": {"*": {"block": [|]}}}', ["GET", "POST", "PUT", "DELETE", "HEAD", "OPTIONS", "*"]],
  ['{"resources": {"root": {"*": {"allow": ["GET", "|"]}}}}', ["GET", "HEAD", "OPTIONS", "*"]],
  ['{"resources": |}', []],
  ['{"note": {"|"}}', []],
])("%s offers %j", (marked, expected) => expect(names(marked)).toEqual(expected));

test("resources are offered, apart from those that no token may use", () => {
  expect(names('{"resources": {"re|"}}')).toEqual(expect.arrayContaining(["*", "review_request_draft"]));
  expect(names('{"resources": {"re|"}}')).not.toContain("api_token");
});

test.each([
  ['{"resources": {"di|ff": {}}}', "/api/review-requests/…/diffs/"],
  ['{"resources": {"|*": {}}}', "every resource"],
  ['{"resources": {"user": {"a|nn": {}}}}', "one item of user"],
  ['{"resources": {"*": {"al|low": []}}}', "blocks nothing by itself"],
  ['{"resources": {"*": {"allow": ["P|UT"]}}}', "Publishing"],
])("%s is explained", (marked, words) => expect(helpAt(...at(marked))).toContain(words));

test("text too deep for the parser gets no help, and no crash", () => {
  expect(helpAt("[".repeat(100_000), 100_000)).toBeUndefined();
});
