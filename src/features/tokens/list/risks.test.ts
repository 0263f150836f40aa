import { expect, test } from "vitest";
import { summarize } from "../../../domain/policy/describe.ts";
import { PRESETS } from "../../../domain/policy/presets.ts";
import { describeRisks, risksOf } from "./risks.ts";

const NOW = Date.parse("2026-06-01T00:00:00Z");
const SAFE = {
  valid: true,
  expired: false,
  expires: "2027-01-01T00:00:00Z",
  time_added: "2020-01-01T00:00:00Z",
  last_used: "2026-03-04T00:00:00Z",
};
const risks = (fields = {}, hasFullAccess = false) => risksOf({ ...SAFE, ...fields }, hasFullAccess, NOW);

test("a token is unused after 90 days, counted from its making if it was never used", () => {
  expect(risks().unused).toBe(false);
  expect(risks({ last_used: "2026-03-03T00:00:00Z" }).unused).toBe(true);
  expect(risks({ last_used: null }).unused).toBe(true);
  expect(risks({ last_used: null, time_added: "2026-05-30T00:00:00Z" }).unused).toBe(false);
});

test("only tokens that still work are counted", () => {
  const worst = { expires: null, last_used: null };
  const dead = [risks({ ...worst, valid: false }, true), risks({ last_used: null, expired: true }, true)];
  expect(describeRisks([risks(), ...dead])).toBeUndefined();
  expect(describeRisks([risks(worst, true), risks({ expires: null }), ...dead])).toBe(
    "2 tokens are risky: 1 has full access, 2 never expire and 1 has not been used for 90 days.",
  );
});

test("full access is told by what a policy does, not by how it looks", () => {
  const policies = [
    {},
    { resources: { "*": { allow: ["GET"] } } },
    { resources: { "*": { block: ["delete", "HEAD"] } } },
    { resources: { webhook: { 3: { block: ["PUT"] } } } },
    PRESETS.readOnly.policy,
  ];
  expect(policies.map((policy) => summarize(policy).hasFullAccess)).toEqual([true, true, true, false, false]);
});
