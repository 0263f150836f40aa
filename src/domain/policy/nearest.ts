// Finds the name that a misspelt one was probably meant to be, for "Did you mean" hints.

import { ADDRESSES, METHODS, type Method } from "./catalogue.ts";

/** The number of letters to add, drop, change or swap to make one word the other. */
function distance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const change = (last[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const addOrDrop = Math.min(last[j] ?? 0, row[j - 1] ?? 0) + 1;
      row.push(Math.min(change, addOrDrop, swapped ? (beforeLast[j - 2] ?? i) + 1 : change));
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length] ?? 0;
}

function simplify(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
}

/**
 * Returns the value for the spelling closest to `name`, or undefined if none is close. On a tie, the earlier
 * spelling wins.
 */
function nearest<T>(name: string, spellings: [spelling: string, meaning: T][]): T | undefined {
  const simple = simplify(name);
  let best: T | undefined;
  let least = Math.floor(simple.length / 3) + 1;
  for (const [spelling, meaning] of spellings) {
    const other = simplify(spelling);
    if (Math.abs(other.length - simple.length) >= least) continue;
    const steps = distance(simple, other);
    if (steps < least) [best, least] = [meaning, steps];
  }
  return best;
}

export function nearestMethod(name: string): Method | "*" | undefined {
  if (name.trim() === "*") return "*";
  const spellings = METHODS.map((method): [string, Method | "*"] => [method, method]);
  return nearest(name, [...spellings, ["all", "*"], ["any", "*"]]);
}

/** Also accepts a resource as it is spelt in a URL, such as "review-requests". */
export function nearestResource(name: string): string | undefined {
  const byDepth = ADDRESSES.toSorted((a, b) => a.ancestors.length - b.ancestors.length);
  return nearest(name, [
    ...byDepth.map(({ id }): [string, string] => [id, id]),
    ...byDepth.map(({ id, path }): [string, string] => [path.split("/").at(-2) ?? id, id]),
  ]);
}

const KEY_SPELLINGS: Record<string, string[]> = {
  resources: ["resources"],
  allow: ["allow", "allowed", "permit", "grant"],
  block: ["block", "blocked", "deny", "denied", "disallow", "forbid"],
};

export function nearestKey(name: string, keys: readonly string[]): string | undefined {
  return nearest(
    name,
    keys.flatMap((key) => (KEY_SPELLINGS[key] ?? []).map((spelling): [string, string] => [spelling, key])),
  );
}
