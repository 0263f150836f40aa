// Warnings about sections that have an effect, but probably not the one that their author meant.

import { findResource, isMethod, METHODS, type Method, READ_METHODS, takesMethod } from "../catalogue.ts";
import { allows, decideAmong, sectionsFor } from "../decide.ts";
import { removeAll } from "../jsonEdits.ts";
import { nearestMethod } from "../nearest.ts";
import { ANY, allSections, type Policy, type Section, sectionAt } from "../policy.ts";
import { type Problem, problem } from "../problem.ts";
import { addRule, removeFix, setAccess } from "../setAccess.ts";
import { listInWords } from "../words.ts";
import { whyUnreachable } from "./rules.ts";

function methodsOf({ resource, item }: Section): Method[] {
  const known = findResource(resource);
  return METHODS.filter((method) => !known || takesMethod(known, method, item));
}

function ineffectiveAllow(policy: Policy, section: Section): Problem | undefined {
  const { allow, block } = section;
  if (!allow || allow.entries.has(ANY) || block?.entries.has(ANY)) return undefined;
  // An empty `allow` beside a `block` is probably left over from a template, not an attempt to restrict.
  if (allow.entries.size === 0 && block?.entries.size) return undefined;
  const named = [...allow.entries.keys()].slice(0, 20).map(nearestMethod).filter(isMethod);
  const fallback = sectionsFor(policy, section).filter((other) => other !== section);
  if (named.some((method) => !decideAmong(fallback, method).allowed)) return undefined;

  const open = methodsOf(section).filter(
    (method) =>
      method !== "HEAD" && method !== "OPTIONS" && !named.includes(method) && allows(policy, section, method),
  );
  if (open.length === 0) return undefined;
  return problem(
    "allow-restricts-nothing",
    allow.member.key,
    `This "allow" restricts nothing: what no rule blocks is allowed, so ${listInWords(open)} still ${open.length > 1 ? "get" : "gets"} through.`,
    { label: "Block everything else", apply: () => addRule(policy.text, section, "block", ANY) },
  );
}

function getWithoutHead(policy: Policy, section: Section): Problem | undefined {
  const get = section.allow?.entries.get("GET");
  if (!get || !methodsOf(section).includes("GET") || !allows(policy, section, "GET")) return undefined;
  // A method that is blocked here by name is blocked on purpose.
  const missing = READ_METHODS.filter(
    (method) => !allows(policy, section, method) && !section.block?.entries.has(method),
  );
  if (missing.length === 0) return undefined;
  return problem(
    "get-without-head",
    get,
    `GET is allowed without ${listInWords(missing)}. Review Board's manual counts all three as reading.`,
    {
      label: `Allow ${listInWords(missing)}`,
      apply: () => missing.reduce((text, method) => setAccess(text, section, method, true), policy.text),
    },
  );
}

function brokenList(policy: Policy, id: string): Problem | undefined {
  const resource = findResource(id);
  const first = [...(policy.sections.get(id)?.values() ?? [])].find(({ item }) => item !== undefined);
  if (!resource?.itemsBreakList || !first) return undefined;

  const general = sectionAt(policy, { resource: id })?.member.property;
  const label = "Remove the items' sections";
  const fault = "A section for one item makes the server answer 500";
  return problem(
    "item-breaks-list",
    first.member.key,
    allows(policy, { resource: id }, "GET")
      ? `${fault} when this token lists ${resource.label}.`
      : `${fault} for the list of ${resource.label}, should you allow that list. For now it is blocked.`,
    general
      ? {
          label,
          apply: () => removeAll(policy.text, general.parent?.children ?? [], (node) => node !== general),
        }
      : removeFix(label, policy, ["resources", id]),
  );
}

export function* accessWarnings(policy: Policy): Generator<Problem | undefined> {
  for (const section of allSections(policy)) {
    const resource = findResource(section.resource);
    if ((!resource && section.resource !== ANY) || whyUnreachable(resource, section.item)) continue;
    yield ineffectiveAllow(policy, section);
    yield getWithoutHead(policy, section);
  }
  for (const id of policy.sections.keys()) yield brokenList(policy, id);
}
