// Helpers that read a JSON syntax tree the way the server's parser reads the text.

import type { Node } from "jsonc-parser";
import { cutText } from "../text/characters.ts";

export interface Span {
  offset: number;
  length: number;
}

/** A key of an object, with its value. */
export interface Member {
  name: string;
  property: Node;
  key: Node;
  value: Node;
}

export function end({ offset, length }: Span): number {
  return offset + length;
}

// Cached, because each problem in a large object asks for its members again.
const membersOf = new WeakMap<Node, Member[]>();

/** An object's members in the order written, including repeated keys. Empty for any other kind of node. */
export function allMembers(node: Node | undefined): Member[] {
  if (node?.type !== "object") return [];
  const found =
    membersOf.get(node) ??
    (node.children ?? []).flatMap((property) => {
      const [key, value] = property.children ?? [];
      return key && value ? [{ name: key.value as string, property, key, value }] : [];
    });
  membersOf.set(node, found);
  return found;
}

/** The members by name. If a key is repeated, the last one wins, as on the server. */
export function members(node: Node | undefined): Map<string, Member> {
  return new Map(allMembers(node).map((member) => [member.name, member]));
}

export function memberAt(root: Node | undefined, [name, ...rest]: string[]): Member | undefined {
  const member = allMembers(root).findLast((each) => each.name === name);
  return rest.length === 0 ? member : member && memberAt(member.value, rest);
}

export function sourceOf(text: string, span: Span): string {
  return text.slice(span.offset, end(span));
}

/** A name from the policy, in quotes and short enough for a message. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 60 ? `${cutText(name, 60)}…` : name);
}

export interface Position {
  line: number;
  column: number;
}

/** Returns a function that turns an offset into a line and a column, both from 1. */
export function positionsIn(text: string): (offset: number) => Position {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
  return (offset) => {
    const line = starts.findLastIndex((start) => start <= offset);
    return { line: line + 1, column: offset - (starts[line] ?? 0) + 1 };
  };
}
