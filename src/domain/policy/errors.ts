// Finds the reasons why the server would refuse well-formed JSON as a policy.

import type { Node } from "jsonc-parser";
import { findResource } from "./catalogue.ts";
import { type Member, members, quote, sourceOf } from "./json.ts";
import { replace } from "./jsonEdits.ts";
import { nearestKey, nearestResource } from "./nearest.ts";
import { ANY, LIST_NAMES, type Policy } from "./policy.ts";
import { type Fix, type Problem, problem } from "./problem.ts";

const EXAMPLE = '{ "allow": ["GET"], "block": ["*"] }';

export function renameFix(text: string, node: Node, name: string): Fix {
  return { label: `Change to "${name}"`, apply: () => replace(text, node, `"${name}"`) };
}

function wrapFix(text: string, label: string, node: Node, before: string, after: string): Fix {
  return { label, apply: () => replace(text, node, before + sourceOf(text, node) + after) };
}

/** Renames the member that was probably meant as one of the keys. */
function misspeltKeyFix(text: string, object: Node, keys: readonly string[]): Fix | undefined {
  for (const { name, key } of members(object).values()) {
    const meant = nearestKey(name, keys);
    if (meant) return { ...renameFix(text, key, meant), label: `Change ${quote(name)} to "${meant}"` };
  }
  return undefined;
}

function* sectionErrors(text: string, { name, key, value }: Member): Generator<Problem> {
  if (value.type !== "object") {
    yield problem("structure", value, `The section ${quote(name)} must be an object, such as ${EXAMPLE}.`);
    return;
  }
  const found = members(value);
  const lists = LIST_NAMES.flatMap((list) => found.get(list) ?? []);
  if (lists.length === 0) {
    const inner = found.size === 1 ? found.get(ANY)?.value : undefined;
    yield problem(
      "structure",
      key,
      `The section ${quote(name)} needs an "allow" list, a "block" list or both.`,
      misspeltKeyFix(text, value, LIST_NAMES),
      inner && { label: 'Remove the inner "*"', apply: () => replace(text, value, sourceOf(text, inner)) },
    );
  }
  for (const list of lists.filter((each) => each.value.type !== "array")) {
    const fix = list.value.type === "string" && wrapFix(text, "Make it a list", list.value, "[", "]");
    yield problem("structure", list.value, `"${list.name}" must be a list, such as ["GET"] or ["*"].`, fix);
  }
}

export function unknownResourceMessage(name: string): string {
  const meant = nearestResource(name);
  const start = `No resource has the ID ${quote(name)}.`;
  if (meant) return `${start} Did you mean "${meant}"?`;
  if (/^\d+$/.test(name)) return `${start} An item's section goes inside its resource.`;
  return nearestKey(name, LIST_NAMES) ? `${start} Rules for all resources go inside "*".` : start;
}

function* resourceErrors(text: string, { name, key, value }: Member): Generator<Problem> {
  if (!findResource(name)) {
    const meant = nearestResource(name);
    yield problem(
      "unknown-resource",
      key,
      unknownResourceMessage(name),
      meant && renameFix(text, key, meant),
    );
    return;
  }
  const sections = [...members(value).values()];
  const isList = (member: Member): boolean =>
    member.value.type === "array" && LIST_NAMES.some((list) => list === member.name);
  if (value.type !== "object") {
    yield problem("structure", value, `"${name}" must be an object, such as { "*": ${EXAMPLE} }.`);
  } else if (sections.length > 0 && sections.every(isList)) {
    const message = `The rules of "${name}" go inside "*", for all of its items, or inside an item's ID.`;
    yield problem("structure", key, message, wrapFix(text, 'Put them inside "*"', value, '{ "*": ', " }"));
  } else {
    for (const section of sections) yield* sectionErrors(text, section);
  }
}

function missingResources(text: string, root: Node): Problem {
  const holdsSections = [...members(root).keys()].every((name) => name === ANY || findResource(name));
  return problem(
    "structure",
    { offset: root.offset, length: 1 },
    'The policy has no "resources" object, which is where all sections go.',
    misspeltKeyFix(text, root, ["resources"]),
    holdsSections && wrapFix(text, 'Put them inside "resources"', root, '{ "resources": ', " }"),
  );
}

export function* findErrors({ text, root }: Policy): Generator<Problem> {
  if (!root) return;
  const resources = members(root).get("resources")?.value;
  if (root.type !== "object") {
    yield problem("structure", root, 'A policy is an object, such as { "resources": { … } }.');
  } else if (!resources) {
    if (root.children?.length) yield missingResources(text, root);
  } else if (members(resources).size === 0) {
    const message = '"resources" must be an object with at least one section. Full access is written {}.';
    yield problem("structure", resources, message);
  }
  for (const member of members(resources).values()) {
    yield* member.name === ANY ? sectionErrors(text, member) : resourceErrors(text, member);
  }
}
