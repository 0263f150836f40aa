import { type Node, parseTree } from "jsonc-parser";
import { type Member, members } from "./json.ts";

/** The wildcard for every resource, every item or every method. */
export const ANY = "*";

export const LIST_NAMES = ["allow", "block"] as const;
export type ListName = (typeof LIST_NAMES)[number];

/**
 * What a section applies to. The global section has ANY as its resource. Without `item`, it is the resource's
 * `*` section.
 */
export interface Target {
  resource: string;
  item?: string;
}

export interface RuleList {
  member: Member;
  /** The first entry for each name in the list. */
  entries: Map<string, Node>;
}

export interface Section extends Target, Partial<Record<ListName, RuleList>> {
  member: Member;
}

/** An API token's parsed policy, with the position of each part in its text. */
export interface Policy {
  text: string;
  root: Node | undefined;
  /** By resource, then by item. */
  sections: Map<string, Map<string | undefined, Section>>;
}

function readList(member: Member | undefined): RuleList | undefined {
  if (member?.value.type !== "array") return undefined;
  const names = (member.value.children ?? []).filter((entry) => entry.type === "string");
  return { member, entries: new Map(names.reverse().map((entry) => [entry.value, entry])) };
}

function readSection(resource: string, member: Member): Section {
  const lists = members(member.value);
  const item = member.name === ANY ? undefined : member.name;
  return { resource, item, member, allow: readList(lists.get("allow")), block: readList(lists.get("block")) };
}

/**
 * Parses well-formed JSON, and skips any part with the wrong shape. Use `checkPolicy` for text that may be
 * invalid.
 */
export function readPolicy(text: string): Policy {
  const root = parseTree(text);
  const sections: Policy["sections"] = new Map();
  for (const [id, member] of members(members(root).get("resources")?.value)) {
    const parts = id === ANY ? [member] : [...members(member.value).values()];
    const read = parts.map((part) => readSection(id, part));
    sections.set(id, new Map(read.map((section) => [section.item, section])));
  }
  return { text, root, sections };
}

export function sectionAt(policy: Policy, { resource, item }: Target): Section | undefined {
  return policy.sections.get(resource)?.get(item);
}

export function allSections(policy: Policy): Section[] {
  return [...policy.sections.values()].flatMap((sections) => [...sections.values()]);
}

/** The items of a resource that have a section of their own. */
export function itemsOf(policy: Policy, resource: string): string[] {
  return [...(policy.sections.get(resource)?.keys() ?? [])].filter((item) => item !== undefined);
}

/** The keys that lead to a section. */
export function pathOf({ resource, item }: Target): string[] {
  return resource === ANY ? ["resources", ANY] : ["resources", resource, item ?? ANY];
}
