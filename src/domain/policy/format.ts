import { type Node, parseTree } from "jsonc-parser";
import { allMembers, sourceOf } from "./json.ts";

export interface Layout {
  /** The indentation of the line on which the value starts. */
  indent: string;
  step: string;
}

const STANDARD: Layout = { indent: "", step: "  " };

/**
 * Prints a JSON value. An object that holds objects takes several lines, so that each section gets a line of
 * its own.
 */
function print(text: string, node: Node, layout: Layout | undefined): string {
  if (node.type === "array") {
    return `[${(node.children ?? []).map((child) => print(text, child, undefined)).join(", ")}]`;
  }
  if (node.type !== "object") return sourceOf(text, node);

  const members = allMembers(node);
  if (members.length === 0) return "{}";
  const isMultiline = layout && members.some(({ value }) => value.type === "object");
  const inner = isMultiline ? { ...layout, indent: layout.indent + layout.step } : undefined;
  const parts = members.map(({ key, value }) => `${sourceOf(text, key)}: ${print(text, value, inner)}`);
  if (!layout || !inner) return `{ ${parts.join(", ")} }`;
  return `{\n${parts.map((part) => inner.indent + part).join(",\n")}\n${layout.indent}}`;
}

/** Lays out well-formed JSON. Without a layout it takes one line. */
export function layOut(json: string, layout: Layout | undefined): string {
  const root = parseTree(json);
  return root ? print(json, root, layout) : json;
}

/** Changes only white space: order, spelling and repeated keys stay. The JSON must be well-formed. */
export function formatPolicy(text: string): string {
  return `${layOut(text, STANDARD)}\n`;
}

/** The text of a policy that the server or a preset holds as data. */
export function policyText(value: unknown): string {
  return formatPolicy(JSON.stringify(value ?? {}));
}
