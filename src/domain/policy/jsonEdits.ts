// Small edits to JSON text that keep the author's formatting everywhere else. Each returns the new text.

import { type Node, parseTree } from "jsonc-parser";
import { layOut } from "./format.ts";
import { end, members, type Span, sourceOf } from "./json.ts";

export function replace(text: string, span: Span, content: string): string {
  return text.slice(0, span.offset) + content + text.slice(end(span));
}

function replaceInside(text: string, container: Node, content: string): string {
  return replace(text, { offset: container.offset + 1, length: container.length - 2 }, content);
}

/** Takes some of an object's properties, or of a list's entries, out of it, with their commas. */
export function removeAll(text: string, siblings: Node[], isUnwanted: (node: Node) => boolean): string {
  const [first, last] = [siblings[0], siblings.at(-1)];
  if (!first?.parent || !last) return text;
  const kept = siblings.flatMap((node, at) =>
    isUnwanted(node) ? [] : [{ node, gap: text.slice(end(node), (siblings[at + 1] ?? node).offset) }],
  );
  if (kept.length === 0) return replaceInside(text, first.parent, "");
  const parts = kept.map(({ node, gap }, at) => sourceOf(text, node) + (at < kept.length - 1 ? gap : ""));
  return text.slice(0, first.offset) + parts.join("") + text.slice(end(last));
}

export function remove(text: string, node: Node): string {
  return removeAll(text, node.parent?.children ?? [], (sibling) => sibling === node);
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

/** Adds JSON to the end of a list or, with a key, of an object, laid out like its neighbours. */
export function append(text: string, container: Node, json: string, key?: string): string {
  const step = /\n([ \t]+)\S/.exec(text)?.[1] ?? "  ";
  const entry = (indent?: string): string =>
    (key === undefined ? "" : `${JSON.stringify(key)}: `) +
    layOut(json, indent === undefined ? undefined : { indent, step });

  const last = container.children?.at(-1);
  if (last) {
    const lineStart = text.lastIndexOf("\n", last.offset) + 1;
    const indent = indentAt(text, last.offset);
    const startsLine = lineStart + indent.length === last.offset;
    const added = startsLine ? `,\n${indent}${entry(indent)}` : `, ${entry()}`;
    return replace(text, { offset: end(last), length: 0 }, added);
  }
  if (container.type === "array") return replaceInside(text, container, entry());
  const outer = indentAt(text, container.offset);
  return replaceInside(text, container, `\n${outer}${step}${entry(outer + step)}\n${outer}`);
}

/** Adds an entry to the list at a path, creating the list and its parents if they are missing. */
export function appendAt(text: string, path: string[], entry: string): string {
  let node = parseTree(text);
  for (const [depth, name] of path.entries()) {
    const child = members(node).get(name)?.value;
    if (node && !child) {
      const rest = path.slice(depth + 1).reduceRight<unknown>((inner, key) => ({ [key]: inner }), [entry]);
      return append(text, node, JSON.stringify(rest), name);
    }
    node = child;
  }
  return node ? append(text, node, JSON.stringify(entry)) : text;
}
