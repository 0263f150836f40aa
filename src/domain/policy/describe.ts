/** Access in plain words. HEAD and OPTIONS are left out, since the server answers neither. */
import { type Method, RESOURCES, takesMethod } from "./catalogue.ts";
import { checkPolicy } from "./check.ts";
import { allows } from "./decide.ts";
import { policyText } from "./format.ts";
import { ANY, itemsOf, type Policy, type Target } from "./policy.ts";
import { PRESETS, type PresetId } from "./presets.ts";
import { inWords } from "./words.ts";

export const VERBS = { GET: "read", POST: "create", PUT: "change", DELETE: "delete" } as const;

/** Such as "create and change" + "checks". */
export interface Ability {
  verbs: string;
  what: string;
}

type Test = (target: Target, method: Method) => boolean;

/** The resources on which the test holds, with the items that are exceptions. */
function namesWhere(policies: Policy[], method: Method, test: Test): string[] {
  const names = RESOURCES.flatMap((resource) => {
    if (resource.closedToTokens || !resource.methods.includes(method)) return [];
    const holds = test({ resource: resource.id }, method);
    const exceptions = [...new Set(policies.flatMap((policy) => itemsOf(policy, resource.id)))].filter(
      (item) =>
        resource.itemPattern?.test(item) &&
        takesMethod(resource, method, item) &&
        test({ resource: resource.id, item }, method) !== holds,
    );
    if (exceptions.length === 0) return holds ? [resource.label] : [];
    return [`${resource.label} (${holds ? "not" : "only"} ${exceptions.join(", ")})`];
  });
  return test({ resource: ANY }, method) ? [...names, "whatever extensions add"] : names;
}

function describe(policies: Policy[], test: Test, most?: number): Ability[] {
  const verbsByWhat = new Map<string, string[]>();
  for (const [method, verb] of Object.entries(VERBS) as [Method, string][]) {
    const included = namesWhere(policies, method, test);
    if (included.length === 0) continue;
    const excluded = namesWhere(policies, method, (...call) => !test(...call));
    const allBut = excluded.length === 0 ? "everything" : `everything except ${inWords(excluded, most)}`;
    const what = excluded.length < included.length ? allBut : inWords(included, most);
    verbsByWhat.set(what, [...(verbsByWhat.get(what) ?? []), verb]);
  }
  return [...verbsByWhat].map(([what, verbs]) => ({ verbs: inWords(verbs), what }));
}

/** What an edit grants and takes away. A new token has no policy before. */
export function describeChange(
  before: Policy | undefined,
  after: Policy,
): { granted: Ability[]; removed: Ability[] } {
  const policies = before ? [before, after] : [after];
  const could: Test = (target, method) => before !== undefined && allows(before, target, method);
  return {
    granted: describe(policies, (target, method) => allows(after, target, method) && !could(target, method)),
    removed: describe(policies, (target, method) => could(target, method) && !allows(after, target, method)),
  };
}

/** The same for policies that differ only in order and layout. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).sort()}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const parts = Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}:${canonical(inner)}`);
  return `{${parts.sort()}}`;
}

/** The preset that a policy is, rule for rule. One that merely has the same effect stays custom. */
export function presetOf(policy: Policy): PresetId | undefined {
  const form = canonical(JSON.parse(policy.text));
  return (Object.keys(PRESETS) as PresetId[]).find((id) => canonical(PRESETS[id].policy) === form);
}

export interface AccessSummary {
  label: string;
  summary: string;
  warnings: number;
}

/** A name and a sentence or two for a policy that the server holds. */
export function summarize(stored: unknown): AccessSummary {
  const { policy, problems } = checkPolicy(policyText(stored));
  if (!policy)
    return { label: "Custom", summary: "Its policy has errors. Edit it to see them.", warnings: 0 };
  const preset = presetOf(policy);
  if (preset) return { label: PRESETS[preset].label, summary: PRESETS[preset].summary, warnings: 0 };
  const abilities = describe([policy], (target, method) => allows(policy, target, method), 3);
  const summary = abilities.map(({ verbs, what }) => `Can ${verbs} ${what}.`).join(" ") || "Can do nothing.";
  return { label: "Custom", summary, warnings: problems.length };
}
