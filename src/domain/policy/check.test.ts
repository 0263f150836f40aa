import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkPolicy } from "./check.ts";
import { policyText } from "./format.ts";
import { positionsIn, sourceOf } from "./json.ts";
import { MAX_POLICY_BYTES, MAX_PROBLEMS } from "./limits.ts";
import { PRESETS } from "./presets.ts";
import { samplePolicies } from "./samplePolicies.ts";

const inResources = (sections: string) => `{"resources": {${sections}}}`;
const inGlobal = (lists: string) => inResources(`"*": {${lists}}`);
const READ = '["GET", "HEAD", "OPTIONS"]';
const OPEN = `"root": {"*": {"allow": ["*"]}}, "server_info": {"*": {"allow": ["*"]}}`;

// The text, the code of its only problem, the text that is marked, words of the message, and the text after the first fix.
type Case = [string, string, string, string, string?];

function expectOnly([text, code, marked, words, fixed]: Case, valid: boolean) {
  const { policy, problems } = checkPolicy(text);
  expect(problems.map((each) => [each.code, sourceOf(text, each)])).toEqual([[code, marked]]);
  expect(problems[0].message).toContain(words);
  expect(problems[0].fixes[0]?.apply()).toBe(fixed);
  expect(policy !== undefined).toBe(valid);
}

describe("errors", () => {
  test.each<Case>([
    [" ", "syntax", "", "Full access is written {}"],
    ['{"a": [1,]}', "syntax", ",", "no comma after the last", '{"a": [1]}'],
    ["{} // all", "syntax", "// all", "no comments", "{} "],
    ['{"a": 1 "b": 2}', "syntax", '"b"', "comma is missing", '{"a": 1, "b": 2}'],
    [`{"o'k": ['a', “b”]}`, "syntax", "'a'", "double quotes", `{"o'k": ["a", "b"]}`],
    ["{resources: {}}", "syntax", "resources", "needs double quotes", '{"resources": {}}'],
    ["{\u00a0}", "syntax", "\u00a0", "U+00A0", "{ }"],
    ['{"a": ["b"}', "syntax", "}", "closing ]"],
    ['{"a": {}', "syntax", "", "closing }"],
    ['{"a" 1}', "syntax", '"a"', "colon"],
    ["[NaN]", "syntax", "NaN", "does not allow"],
    ["{}}", "syntax", "}", "already ended"],
    ['{"a": "b\n}', "syntax", '"b', "no closing quote"],
    ['{"a": 1e999}', "syntax", "1e999", "too large"],
    ["[]", "structure", "[]", "is an object"],
    ['{"resources": {}}', "structure", "{}", "at least one section"],
    ['{"resource": 1}', "structure", "{", 'no "resources"', '{"resources": 1}'],
    ['{"*": 1}', "structure", "{", 'no "resources"', '{ "resources": {"*": 1} }'],
    [inGlobal('"block": "PUT"'), "structure", '"PUT"', "must be a list", inGlobal('"block": ["PUT"]')],
    [inGlobal('"deny": ["PUT"]'), "structure", '"*"', 'needs an "allow"', inGlobal('"block": ["PUT"]')],
    [
      inGlobal('"*": {"block": ["PUT"]}'),
      "structure",
      '"*"',
      'needs an "allow"',
      inGlobal('"block": ["PUT"]'),
    ],
    [
      inResources('"user": {"block": ["PUT"]}'),
      "structure",
      '"user"',
      'go inside "*"',
      inResources('"user": { "*": {"block": ["PUT"]} }'),
    ],
    [inResources('"user": []'), "structure", "[]", "must be an object"],
    [inResources('"3": {}'), "unknown-resource", '"3"', "goes inside its resource"],
    [inResources('"constructor": {}'), "unknown-resource", '"constructor"', "No resource"],
  ])("%s", (...row) => expectOnly(row, false));

  test.each([
    ["reposiory", "repository"],
    ["repositories", "repository"],
    ["review-requests", "review_request"],
    ["ReviewRequest", "review_request"],
    ["filediff", "file_diff"],
    ["info", "server_info"],
    ["draft", "review_request_draft"],
  ])("the resource %s is taken for %s", (written, meant) => {
    const [{ message, fixes }] = checkPolicy(inResources(`"${written}": {}`)).problems;
    expect(message).toContain(`Did you mean "${meant}"?`);
    expect(fixes[0].apply()).toBe(inResources(`"${meant}": {}`));
  });

  test("each slip whose meaning is clear is reported, at its line and column", () => {
    const text = '{\n  // why\n  "a": [1,],\n  "b": 1\n  "c": 2\n}';
    expect(checkPolicy(text).problems.map(({ offset }) => positionsIn(text)(offset))).toEqual([
      { line: 2, column: 3 },
      { line: 3, column: 10 },
      { line: 5, column: 3 },
    ]);
  });
});

describe("warnings", () => {
  const user = (lists: string) => inResources(`"user": {"*": {${lists}}}`);
  test.each<Case>([
    [
      inGlobal(`"allow": ${READ}`),
      "allow-restricts-nothing",
      '"allow"',
      "POST, PUT and DELETE still get",
      inGlobal(`"allow": ${READ}, "block": ["*"]`),
    ],
    [
      user(`"allow": ${READ}, "block": ["PUT"]`),
      "allow-restricts-nothing",
      '"allow"',
      "POST still gets",
      user(`"allow": ${READ}, "block": ["PUT", "*"]`),
    ],
    [
      inGlobal('"block": ["delete"]'),
      "unknown-method",
      '"delete"',
      "in capitals",
      inGlobal('"block": ["DELETE"]'),
    ],
    [
      inGlobal('"block": ["PSOT"]'),
      "unknown-method",
      '"PSOT"',
      "blocks nothing",
      inGlobal('"block": ["POST"]'),
    ],
    [
      inGlobal('"block": ["PUT, POST"]'),
      "unknown-method",
      '"PUT, POST"',
      "blocks nothing",
      inGlobal('"block": ["PUT", "POST"]'),
    ],
    [
      inGlobal('"block": ["PATCH", "PUT"]'),
      "unknown-method",
      '"PATCH"',
      "The methods are",
      inGlobal('"block": ["PUT"]'),
    ],
    [inGlobal('"block": ["PUT", 5]'), "unknown-method", "5", "blocks nothing", inGlobal('"block": ["PUT"]')],
    [
      inGlobal('"allow": ["*"], "deny": ["PUT"]'),
      "unknown-key",
      '"deny"',
      "ignores",
      inGlobal('"allow": ["*"], "block": ["PUT"]'),
    ],
    [
      '{"note": 1, "resources": {"*": {"allow": ["*"]}}}',
      "unknown-key",
      '"note"',
      "ignores",
      inGlobal('"allow": ["*"]'),
    ],
    [
      inGlobal('"block": ["PUT"], "block": ["POST"]'),
      "duplicate-key",
      '"block"',
      "ignores this one",
      inGlobal('"block": ["PUT", "POST"]'),
    ],
    [
      inGlobal('"allow": ["*"], "block": ["*"]'),
      "never-decides",
      '"*"',
      "which wins",
      inGlobal('"block": ["*"]'),
    ],
    [
      inGlobal('"block": ["PUT", "PUT"]'),
      "never-decides",
      '"PUT"',
      "already in this list",
      inGlobal('"block": ["PUT"]'),
    ],
    [
      user('"block": ["PUT", "DELETE"]'),
      "never-decides",
      '"DELETE"',
      "no DELETE for user",
      user('"block": ["PUT"]'),
    ],
    [inResources('"api_token": {"*": {"allow": ["*"]}}'), "never-decides", '"*"', "no token may use", "{}"],
    [inResources('"session": {"3": {"block": ["*"]}}'), "never-decides", '"3"', "has no items", "{}"],
    [inResources('"user": {}'), "never-decides", '"user"', "is empty", "{}"],
    [
      inGlobal('"allow": ["GET"], "block": ["*"]'),
      "get-without-head",
      '"GET"',
      "without HEAD and OPTIONS",
      inGlobal(`"allow": ${READ}, "block": ["*"]`),
    ],
    [inResources('"root": {"*": {"block": ["GET"]}}'), "blocked-parent", '"GET"', "root is blocked", "{}"],
    [inResources('"server_info": {"*": {"block": ["GET"]}}'), "blocked-parent", '"GET"', "Server info", "{}"],
    [
      inResources(`"*": {"block": ["*"]}, ${OPEN}, "diff": {"*": {"allow": ["*"]}}`),
      "blocked-parent",
      '"diff"',
      "may not read review_request",
      inResources(
        `"*": {"block": ["*"]}, ${OPEN}, "diff": {"*": {"allow": ["*"]}}, "review_request": { "*": { "allow": ${READ} } }`,
      ),
    ],
    [
      inResources('"group": {"*": {"block": ["*"]}}'),
      "open-children",
      '"*"',
      "review_group_user can still be read",
      inResources('"group": {"*": {"block": ["*"]}}, "review_group_user": { "*": { "block": ["*"] } }'),
    ],
    [
      inResources('"webhook": {"3": {"block": ["*"]}, "*": {"block": ["PUT"]}, "4": {"block": ["*"]}}'),
      "item-breaks-list",
      '"3"',
      "500 when this token lists webhooks",
      inResources('"webhook": {"*": {"block": ["PUT"]}}'),
    ],
  ])("%s", (...row) => expectOnly(row, true));

  test.each([
    ...Object.values(PRESETS).map(({ policy }) => policyText(policy)),
    inGlobal('"allow": ["*"], "block": ["DELETE"]'),
    inGlobal('"allow": [], "block": ["DELETE"]'),
    inGlobal('"allow": ["GET"], "block": ["HEAD", "OPTIONS", "*"]'),
    inGlobal('"block": ["*"]'),
    inResources('"*": {"block": ["DELETE"]}, "webhook": {"*": {"allow": ["DELETE"]}}'),
    '{"$schema": "x", "resources": {"*": {"block": ["PUT"]}}}',
  ])("none for sound policy %#", (text) => expect(checkPolicy(text).problems).toEqual([]));
});

describe("limits", () => {
  test.each([
    ["too-large", `{"a": "${"é".repeat(MAX_POLICY_BYTES / 2)}"}`],
    ["too-deep", "[".repeat(100_000)],
    ["too-deep", `${'{"a":'.repeat(33)}1${"}".repeat(33)}`],
    ["syntax", "[},".repeat(50_000)],
  ])("%s", (code, text) => expect(checkPolicy(text).problems.map((each) => each.code)).toEqual([code]));

  test("an error is not crowded out by a flood of warnings", () => {
    const report = checkPolicy(inResources(`"*": {"block": [${Array(20_000).fill('"x"')}]}, "nope": {}`));
    expect(report).toMatchObject({ policy: undefined, truncated: true });
    expect(report.problems).toHaveLength(MAX_PROBLEMS);
    expect(report.problems.at(-1)?.code).toBe("unknown-resource");
  });
});

test("well-formed means what JSON.parse means, and no fix spoils a text or does nothing", () => {
  const parses = (text: string) => {
    try {
      JSON.parse(text);
      return true;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(samplePolicies(["root", "group", "review_group_user", "api_token"], ["3"]), (text) => {
      const report = checkPolicy(text);
      expect(report.wellFormed).toBe(parses(text));
      for (const fix of report.wellFormed ? report.problems.flatMap(({ fixes }) => fixes) : []) {
        const fixed = fix.apply();
        expect(fixed, fix.label).not.toBe(text);
        expect(parses(fixed), fix.label).toBe(true);
        // Merging brings ignored text to life, with whatever errors it holds.
        if (!report.policy || fix.label === "Merge the two") continue;
        expect(checkPolicy(fixed).policy, fix.label).toBeDefined();
      }
    }),
    { seed: 7, numRuns: 400 },
  );
});
