// Decides whether a token's policy allows a call, by the same rules as the server.

import { findResource } from "./catalogue.ts";
import type { Span } from "./json.ts";
import { ANY, type ListName, type Policy, pathOf, type Section, sectionAt, type Target } from "./policy.ts";

/** One entry of an `allow` or a `block` list. */
export interface Rule extends Span {
  section: Section;
  list: ListName;
  /** A method, or ANY. */
  name: string;
}

export type Decision =
  | { allowed: boolean; by: "rule"; rule: Rule }
  | { allowed: true; by: "default"; rule?: undefined }
  | { allowed: false; by: "server"; rule?: undefined };

function ruleIn(section: Section | undefined, method: string): Rule | undefined {
  // A named method beats "*", and on a tie `block` beats `allow`.
  for (const name of [method, ANY]) {
    for (const list of ["block", "allow"] as const) {
      const entry = section?.[list]?.entries.get(name);
      if (section && entry) return { section, list, name, offset: entry.offset, length: entry.length };
    }
  }
  return undefined;
}

/** Returns the sections that apply to a target, in the order in which the server consults them. */
export function sectionsFor(policy: Policy, target: Target): Section[] {
  const targets = new Set([target, { resource: target.resource }, { resource: ANY }]);
  return [...new Set([...targets].flatMap((each) => sectionAt(policy, each) ?? []))];
}

/** The first of the sections that has a rule for the method decides. If none has, the server allows. */
export function decideAmong(sections: Section[], method: string): Decision {
  for (const section of sections) {
    const rule = ruleIn(section, method);
    if (rule) return { allowed: rule.list === "allow", by: "rule", rule };
  }
  return { allowed: true, by: "default" };
}

/** Returns the server's decision on a call that is made with a token that has this policy. */
export function decide(policy: Policy, target: Target, method: string): Decision {
  if (findResource(target.resource)?.closedToTokens) return { allowed: false, by: "server" };
  return decideAmong(sectionsFor(policy, target), method);
}

export function allows(policy: Policy, target: Target, method: string): boolean {
  return decide(policy, target, method).allowed;
}

/** The reason for a decision, to follow "Allowed" or "Blocked". */
export function explain({ by, rule }: Decision): string {
  if (rule) return `by "${rule.name}" in ${[...pathOf(rule.section), rule.list].join(".")}`;
  return by === "server" ? "by the server, which lets no token manage tokens" : "because no rule decides";
}
