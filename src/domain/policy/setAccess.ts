// Edits to a policy's rules. Each returns the new text, which is valid if the old text was.

import { type Node, parseTree } from "jsonc-parser";
import { READ_METHODS } from "./catalogue.ts";
import { allows } from "./decide.ts";
import { allMembers, type Member, memberAt } from "./json.ts";
import { appendAt, remove, removeAll } from "./jsonEdits.ts";
import {
  LIST_NAMES,
  type ListName,
  type Policy,
  pathOf,
  readPolicy,
  sectionAt,
  type Target,
} from "./policy.ts";
import type { Fix } from "./problem.ts";

export function addRule(text: string, target: Target, list: ListName, name: string): string {
  return appendAt(text, [...pathOf(target), list], name);
}

/**
 * Whether the member can be removed without making its parent invalid, or making an earlier duplicate key
 * take effect.
 */
function canRemove(member: Member, siblings: Member[], isTop: boolean): boolean {
  if (siblings.some(({ name }) => name === member.name)) return false;
  if (member.value.type === "array")
    return siblings.some(({ name }) => LIST_NAMES.some((list) => list === name));
  return isTop === (siblings.length === 0);
}

/**
 * Returns the node to delete in order to remove a member: the member, or its outermost parent that holds
 * nothing else.
 */
function removable(root: Node | undefined, path: string[]): Node | undefined {
  const member = memberAt(root, path);
  if (!member) return undefined;
  const siblings = allMembers(member.property.parent).filter(({ key }) => key !== member.key);
  if (canRemove(member, siblings, path.length === 1)) return member.property;
  return siblings.length === 0 ? removable(root, path.slice(0, -1)) : undefined;
}

export function removeFix(label: string, { text, root }: Policy, path: string[]): Fix | undefined {
  const node = removable(root, path);
  return node && { label, apply: () => remove(text, node) };
}

function removeIfEmpty(text: string, target: Target, list: ListName): string {
  const [root, path] = [parseTree(text), [...pathOf(target), list]];
  const node = memberAt(root, path)?.value.children?.length === 0 && removable(root, path);
  return node ? remove(text, node) : text;
}

export function removeRule(text: string, target: Target, list: ListName, entry: Node): string {
  return removeIfEmpty(remove(text, entry), target, list);
}

/** Makes the smallest change that allows or blocks one method on one target. */
export function setAccess(text: string, target: Target, method: string, allowed: boolean): string {
  const [wanted, opposite] = allowed ? (["allow", "block"] as const) : (["block", "allow"] as const);
  const isDone = (policy: Policy): boolean => allows(policy, target, method) === allowed;
  const before = readPolicy(text);
  if (isDone(before)) return text;

  const entries = sectionAt(before, target)?.[opposite]?.member.value.children ?? [];
  const cleared = removeAll(text, entries, (entry) => entry.value === method);
  const changed = isDone(readPolicy(cleared)) ? cleared : addRule(cleared, target, wanted, method);
  return cleared === text ? changed : removeIfEmpty(changed, target, opposite);
}

export function allowReading(text: string, resource: string): string {
  return READ_METHODS.reduce((changed, method) => setAccess(changed, { resource }, method, true), text);
}
