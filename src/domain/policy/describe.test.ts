import { expect, test } from "vitest";
import { describeChange, summarize } from "./describe.ts";
import { policyText } from "./format.ts";
import { readPolicy } from "./policy.ts";
import { PRESETS } from "./presets.ts";

const read = (value: unknown) => readPolicy(policyText(value));
const readOnlyAnd = (sections: object) => ({
  resources: { ...PRESETS.readOnly.policy.resources, ...sections },
});

test("a new token is granted all that it can do", () => {
  expect(describeChange(undefined, read({}))).toEqual({
    granted: ["read, create, change and delete everything"],
    removed: [],
  });
});

test("an edit is told as what it grants and what it takes away, down to items", () => {
  const after = readOnlyAnd({
    status_update: { "*": { allow: ["POST", "PUT"] } },
    repository: { "*": { block: ["GET"] }, 3: { allow: ["*"] } },
  });
  expect(describeChange(read(PRESETS.readOnly.policy), read(after))).toEqual({
    granted: ["create checks", "change checks and repositories (only 3)", "delete repositories (only 3)"],
    removed: ["read repositories (other than 3)"],
  });
});

test("a sweeping edit names as exceptions only what is still allowed", () => {
  const before = { resources: { webhook: { "*": { block: ["*"] } } } };
  const after = readOnlyAnd({ webhook: { "*": { block: ["*"] } }, review: { "*": { allow: ["PUT"] } } });
  expect(describeChange(read(before), read(after)).removed).toEqual([
    "create and delete anything",
    "change anything except reviews",
  ]);
});

test("an edit without effect says nothing", () => {
  const idle = { resources: { "*": { allow: ["GET"], block: ["delete"] } } };
  expect(describeChange(read({}), read(idle))).toEqual({ granted: [], removed: [] });
});

test.each([
  [null, "Full access", "Can do everything that its owner can."],
  [
    { resources: { "*": { block: ["*"], allow: ["OPTIONS", "GET", "HEAD"] } } },
    "Read-only",
    PRESETS.readOnly.summary,
  ],
  [{ resources: { "*": { allow: ["GET"] } } }, "Custom", "Can read, create, change and delete everything."],
  [readOnlyAnd({ webhook: { "*": { block: ["*"] } } }), "Custom", "Can read everything except webhooks."],
  [{ resources: { "*": { block: ["*"] } } }, "Custom", "Can do nothing."],
  [{ resources: { gone: {} } }, "Custom", "Its policy has errors. Edit it to see them."],
])("%j is %s: %s", (policy, label, summary) => expect(summarize(policy)).toMatchObject({ label, summary }));
