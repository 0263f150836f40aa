// Compares a policy with the calls that a script made.

import { type Method, RESOURCES, takesMethod } from "../catalogue.ts";
import { allows, decide, explain } from "../decide.ts";
import { VERBS } from "../describe.ts";
import { ANY, itemsOf, type Policy, type Target } from "../policy.ts";
import { answer } from "../question.ts";
import type { Tally } from "./callLog.ts";
import { type Grant, neededGrants } from "./grants.ts";

export interface Refusal {
  count: number;
  reason: string;
}

interface Share {
  target: Target;
  count: number;
}

/** Splits a tally into the calls to each item that has a section of its own, and the rest. */
function sharesOf(policy: Policy, { resource, count, items }: Tally): Share[] {
  const id = resource?.id ?? ANY;
  const named = itemsOf(policy, id).map((item) => ({
    target: { resource: id, item },
    count: items.get(item) ?? 0,
  }));
  const rest = count - named.reduce((sum, share) => sum + share.count, 0);
  return [{ target: { resource: id }, count: rest }, ...named].filter((share) => share.count > 0);
}

/** Says how many of a tally's calls would fail under the policy, and why the first of them would. */
export function refusalOf(policy: Policy, tally: Tally): Refusal | undefined {
  const { method, resource, isItem, count } = tally;
  const blocked = sharesOf(policy, tally).filter(({ target }) => !allows(policy, target, method));
  if (blocked[0]) {
    const reason = `Blocked ${explain(decide(policy, blocked[0].target, method))}.`;
    return { count: blocked.reduce((sum, share) => sum + share.count, 0), reason };
  }
  const isList = resource?.methods.includes("GET") && method === "GET" && !isItem;
  const caveat = resource && isList ? answer(policy, { resource }, "GET").caveat : undefined;
  return caveat ? { count, reason: caveat } : undefined;
}

/** What the policy allows that the calls do not need. A resource of ANY stands for what extensions add. */
export function unusedGrants(policy: Policy, tallies: Tally[]): Grant[] {
  const keyOf = (method: string, { resource, item }: Target): string => `${method} ${resource} ${item ?? ""}`;
  const used = new Set<string>();
  for (const tally of tallies) {
    for (const { target } of sharesOf(policy, tally)) {
      // An item's section may leave the method to the sections behind it.
      const item = decide(policy, target, tally.method).rule?.section.item;
      used.add(keyOf(tally.method, { ...target, item }));
    }
  }
  const parents = new Set(neededGrants(tallies).flatMap((grant) => (grant.isParent ? grant.resource : [])));

  return (Object.keys(VERBS) as Method[]).flatMap((method) => {
    const targets = RESOURCES.flatMap((resource) =>
      [undefined, ...itemsOf(policy, resource.id)]
        .filter(
          (item) => takesMethod(resource, method, item) && !(method === "GET" && parents.has(resource.id)),
        )
        .map((item): Target => ({ resource: resource.id, item })),
    );
    return [...targets, { resource: ANY }].flatMap((target) => {
      const { allowed, rule } = decide(policy, target, method);
      const isGrant = allowed && rule?.section.item === target.item;
      return isGrant && !used.has(keyOf(method, target)) ? { ...target, method } : [];
    });
  });
}
