// The rows of the policy editor's table of resources.

import { RESOURCES, type Resource } from "./catalogue.ts";
import { ANY, itemsOf, type Policy, type Target } from "./policy.ts";

/** Enough for a policy written by hand. A search finds the others. */
const MAX_ITEM_ROWS = 25;

export interface Row extends Target {
  label: string;
  depth: number;
  /** Absent for the global section. */
  known?: Resource;
}

function rowsOf(policy: Policy, known: Resource, matches: (name: string) => boolean): Row[] {
  // The root's children are not indented, since the whole API is under the root.
  const depth = Math.max(0, known.ancestors.length - 1);
  const isFound = matches(known.id) || matches(known.label);
  const items = itemsOf(policy, known.id).filter(
    (item) => known.itemPattern?.test(item) && (isFound || matches(item)),
  );
  if (!isFound && items.length === 0) return [];
  const hidden = items.length - MAX_ITEM_ROWS;
  const label = hidden > 0 ? `${known.label}; search for ${hidden} more items` : known.label;
  const row = { resource: known.id, known, label, depth };
  return [
    row,
    ...items.slice(0, MAX_ITEM_ROWS).map((item) => ({ ...row, item, label: "", depth: depth + 1 })),
  ];
}

/** Returns a row for the global section, then the resources and the policy's items that match the search. */
export function tableRows(policy: Policy, search: string): Row[] {
  const simplify = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, " ");
  const wanted = simplify(search.trim());
  const rows = RESOURCES.flatMap((known) => rowsOf(policy, known, (name) => simplify(name).includes(wanted)));
  return [{ resource: ANY, label: "every resource, unless it has a rule", depth: 0 }, ...rows];
}
