/** The word for each method. HEAD and OPTIONS are left out, since the server supports neither. */
import { type Method, RESOURCES, takesMethod } from "./catalogue.ts";
import { checkPolicy } from "./check.ts";
import { allows } from "./decide.ts";
import { policyText } from "./format.ts";
import { ANY, itemsOf, type Policy, type Target } from "./policy.ts";
import { PRESETS, type PresetId } from "./presets.ts";
import { listInWords } from "./words.ts";

export const VERBS = { GET: "read", POST: "create", PUT: "change", DELETE: "delete" } as const;

/** Such as "create and change checks". */
type Ability = string;

type Test = (target: Target, method: Method) => boolean;

function allowedBy(policy: Policy | undefined): Test {
  return (target, method) => policy !== undefined && allows(policy, target, method);
}

function not(test: Test): Test {
  return (target, method) => !test(target, method);
}

/** Names the resources for which the test is true, with any items that are exceptions. */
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
    return [`${resource.label} (${holds ? "other than" : "only"} ${exceptions.join(", ")})`];
  });
  return test({ resource: ANY }, method) ? [...names, "whatever extensions add"] : names;
}

interface Wording {
  /** The word for all resources. */
  all: "everything" | "anything";
  /** Which resources to name after "except", where that is the shorter way to say it. */
  isException: Test;
  /** How many names to give before "and 5 more". */
  most?: number;
}

function describe(policies: Policy[], test: Test, { all, isException, most }: Wording): Ability[] {
  const verbsByWhat = new Map<string, string[]>();
  for (const [method, verb] of Object.entries(VERBS) as [Method, string][]) {
    const names = namesWhere(policies, method, test);
    if (names.length === 0) continue;
    const exceptions = namesWhere(policies, method, isException);
    const allBut = exceptions.length === 0 ? all : `${all} except ${listInWords(exceptions, most)}`;
    const coversMostResources = names.length > namesWhere(policies, method, not(test)).length;
    const what = coversMostResources ? allBut : listInWords(names, most);
    verbsByWhat.set(what, [...(verbsByWhat.get(what) ?? []), verb]);
  }
  return [...verbsByWhat].map(([what, verbs]) => `${listInWords(verbs)} ${what}`);
}

/** What an edit grants and takes away. `before` is undefined for a new token. */
export function describeChange(
  before: Policy | undefined,
  after: Policy,
): { granted: Ability[]; removed: Ability[] } {
  const policies = before ? [before, after] : [after];
  const [could, can] = [allowedBy(before), allowedBy(after)];
  // Exceptions describe the new policy: removing "delete anything except x" means that x can still be
  // deleted.
  return {
    granted: describe(policies, (...call) => can(...call) && !could(...call), {
      all: "everything",
      isException: not(can),
    }),
    removed: describe(policies, (...call) => could(...call) && !can(...call), {
      all: "anything",
      isException: can,
    }),
  };
}

/** Returns a text that is equal for policies that differ only in order and layout. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).sort()}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const parts = Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}:${canonical(inner)}`);
  return `{${parts.sort()}}`;
}

/** Finds the preset with exactly the same rules. A policy that only has the same effect counts as custom. */
export function presetOf(policy: Policy): PresetId | undefined {
  const canonicalText = canonical(JSON.parse(policy.text));
  return (Object.keys(PRESETS) as PresetId[]).find((id) => canonical(PRESETS[id].policy) === canonicalText);
}

export interface AccessSummary {
  label: string;
  summary: string;
  warnings: number;
  /** True if it blocks nothing, whatever it seems to say. */
  hasFullAccess: boolean;
}

/** A name and a sentence or two for a policy that the server holds. */
export function summarize(stored: unknown): AccessSummary {
  const { policy, problems } = checkPolicy(policyText(stored));
  if (!policy)
    return {
      label: "Custom",
      summary: "Its policy has errors. Edit it to see them.",
      warnings: 0,
      hasFullAccess: false,
    };
  const can = allowedBy(policy);
  const hasFullAccess = (Object.keys(VERBS) as Method[]).every(
    (method) => namesWhere([policy], method, not(can)).length === 0,
  );
  const preset = presetOf(policy);
  if (preset)
    return { label: PRESETS[preset].label, summary: PRESETS[preset].summary, warnings: 0, hasFullAccess };
  const abilities = describe([policy], can, { all: "everything", isException: not(can), most: 3 });
  const summary = abilities.map((ability) => `Can ${ability}.`).join(" ") || "Can do nothing.";
  return { label: "Custom", summary, warnings: problems.length, hasFullAccess };
}
