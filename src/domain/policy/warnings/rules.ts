// Warnings about entries and sections that have no effect.

import type { Node } from "jsonc-parser";
import { findResource, isMethod, METHODS, type Resource, takesMethod } from "../catalogue.ts";
import { memberAt, quote } from "../json.ts";
import { replace } from "../jsonEdits.ts";
import { nearestMethod } from "../nearest.ts";
import { ANY, allSections, LIST_NAMES, type ListName, type Policy, pathOf, type Section } from "../policy.ts";
import { type Fix, type Problem, problem } from "../problem.ts";
import { removeFix, removeRule } from "../setAccess.ts";

function unknownMethod(text: string, list: ListName, entry: Node, removal: Fix): Problem {
  const written: string = entry.type === "string" ? entry.value : "";
  const parts = written.split(/[\s,|;/]+/).filter(Boolean);
  const meant = parts.length <= METHODS.length ? parts.map(nearestMethod) : [];
  const spelt = meant.length > 0 && meant.every(Boolean) && meant.map((name) => `"${name}"`).join(", ");
  const cause = isMethod(written.toUpperCase())
    ? "Methods are written in capitals"
    : `The methods are ${METHODS.join(", ")} and "*"`;
  return problem(
    "unknown-method",
    entry,
    `${entry.type === "string" ? quote(written) : "This"} ${list}s nothing. ${cause}.`,
    spelt ? { label: `Change to ${spelt}`, apply: () => replace(text, entry, spelt) } : removal,
  );
}

function whyEntryHasNoEffect(section: Section, list: ListName, entry: Node): string | undefined {
  const name: string = entry.value;
  if (section[list]?.entries.get(name) !== entry) return "it is already in this list";
  if (list === "allow" && section.block?.entries.has(name)) return 'it is in "block" too, which wins';
  const resource = findResource(section.resource);
  if (!resource || !isMethod(name) || takesMethod(resource, name, section.item)) return undefined;
  return takesMethod(resource, name)
    ? "a POST goes to the list, never to an item"
    : `the server has no ${name} for ${resource.id}`;
}

function* entryWarnings({ text }: Policy, section: Section, list: ListName): Generator<Problem> {
  for (const entry of section[list]?.member.value.children ?? []) {
    const removal = { label: "Remove it", apply: () => removeRule(text, section, list, entry) };
    if (entry.value !== ANY && !isMethod(entry.value)) {
      yield unknownMethod(text, list, entry, removal);
      continue;
    }
    const reason = whyEntryHasNoEffect(section, list, entry);
    if (reason)
      yield problem("never-decides", entry, `"${entry.value}" can never decide: ${reason}.`, removal);
  }
}

/** Returns the reason why the server never consults a section, or undefined if it does. */
export function whyUnreachable(resource: Resource | undefined, item: string | undefined): string | undefined {
  if (resource?.closedToTokens) return `no token may use ${resource.id}, whatever its policy`;
  if (!resource || item === undefined) return undefined;
  if (!resource.itemPattern) return `${resource.id} has no items, so only "*" applies`;
  if (resource.itemPattern.test(item)) return undefined;
  const hint = resource.itemPattern.test("a") ? "" : ", since its items go by number";
  return `no item of ${resource.id} can be called ${quote(item)}${hint}`;
}

function isEmpty({ allow, block }: Section): boolean {
  const lists = [allow, block].filter((list) => list !== undefined);
  return lists.length > 0 && lists.every(({ member }) => member.value.children?.length === 0);
}

export function* ruleWarnings(policy: Policy): Generator<Problem> {
  for (const section of allSections(policy)) {
    const reason = isEmpty(section)
      ? "it names no method"
      : whyUnreachable(findResource(section.resource), section.item);
    if (reason) {
      const fix = removeFix("Remove the section", policy, pathOf(section));
      yield problem("never-decides", section.member.key, `This section can never decide: ${reason}.`, fix);
    } else {
      for (const list of LIST_NAMES) yield* entryWarnings(policy, section, list);
    }
  }
  for (const [id, sections] of policy.sections) {
    const path = ["resources", id];
    const member = sections.size === 0 && findResource(id) ? memberAt(policy.root, path) : undefined;
    if (member?.value.type !== "object") continue;
    const fix = removeFix("Remove it", policy, path);
    yield problem("never-decides", member.key, `"${id}" is empty, so it can never decide.`, fix);
  }
}
