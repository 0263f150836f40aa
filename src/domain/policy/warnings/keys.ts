// Warnings about keys that the server silently ignores.

import type { Node } from "jsonc-parser";
import { renameFix } from "../errors.ts";
import { allMembers, type Member, members, quote, sourceOf } from "../json.ts";
import { remove, replace } from "../jsonEdits.ts";
import { nearestKey } from "../nearest.ts";
import { allSections, LIST_NAMES, type Policy } from "../policy.ts";
import { type Fix, type Problem, problem } from "../problem.ts";

/**
 * For a key that is given twice, moves the contents of the value that the server ignores to the start of the
 * value that it uses.
 */
function mergeFix(text: string, ignored: Member, kept: Member): Fix | undefined {
  const [from, into] = [ignored.value, kept.value];
  if (from.type !== into.type || !from.children?.length || !into.children?.length) return undefined;
  const contents = sourceOf(text, from).slice(1, -1).trimEnd();
  const start = { offset: into.offset + 1, length: 0 };
  const comma = /\s/.test(text.charAt(start.offset)) ? "," : ", ";
  // The insertion comes later in the text than the removal, so the removal's offsets still hold.
  const apply = (): string => {
    const merged = replace(text, start, contents + comma);
    const next = ignored.property.parent?.children?.find(({ offset }) => offset > ignored.property.offset);
    return merged.slice(0, ignored.property.offset) + merged.slice(next?.offset);
  };
  return { label: "Merge the two", apply };
}

function* duplicateKeys(text: string, object: Node | undefined): Generator<Problem> {
  const counted = members(object);
  for (const member of allMembers(object)) {
    const kept = counted.get(member.name);
    if (!kept || kept.property === member.property) {
      yield* duplicateKeys(text, member.value);
      continue;
    }
    yield problem(
      "duplicate-key",
      member.key,
      `${quote(member.name)} is given again further on, so the server ignores this one.`,
      mergeFix(text, member, kept),
      { label: "Remove this one", apply: () => remove(text, member.property) },
    );
  }
}

function* unknownKeys(text: string, object: Node | undefined, known: readonly string[]): Generator<Problem> {
  const found = members(object);
  // An object with no known key at all is an error, which errors.ts reports.
  if (!known.some((key) => found.has(key))) return;
  for (const { name, key, property } of found.values()) {
    // Other editors find our JSON Schema by "$schema".
    if (known.includes(name) || (name === "$schema" && !object?.parent)) continue;
    const meant = nearestKey(name, known);
    yield problem(
      "unknown-key",
      key,
      `The server ignores ${quote(name)}. Here it reads only ${known.map(quote).join(" and ")}.`,
      meant && !found.has(meant) && renameFix(text, key, meant),
      { label: "Remove it", apply: () => remove(text, property) },
    );
  }
}

export function* keyWarnings(policy: Policy): Generator<Problem> {
  const { text, root } = policy;
  yield* duplicateKeys(text, root);
  yield* unknownKeys(text, root, ["resources"]);
  for (const { member } of allSections(policy)) yield* unknownKeys(text, member.value, LIST_NAMES);
}
