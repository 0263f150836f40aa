import { isMethod, type Method, READ_METHODS, RESOURCES, takesMethod } from "../catalogue.ts";
import { policyText } from "../format.ts";
import type { Target } from "../policy.ts";
import type { Tally } from "./callLog.ts";

/** Permission to use one method on one resource. GET stands for reading, which includes HEAD and OPTIONS. */
export interface Grant extends Target {
  method: Method;
}

export interface NeededGrant extends Grant {
  /** True if no call used it, but a client that follows links passes through it to reach one that did. */
  isParent: boolean;
}

/** Says why no policy written from resources can allow these calls, if that is so. */
export function whyUngrantable({ method, resource, isItem }: Tally): string | undefined {
  if (!resource)
    return "Review Board has no such address. If an extension adds it, only the global section applies.";
  if (resource.closedToTokens) return "The server lets no token manage tokens.";
  if (isMethod(method) && takesMethod(resource, method, isItem ? "" : undefined)) return undefined;
  return method === "POST"
    ? "The server has no POST here. The real method may be in the call's _method field."
    : `The server has no ${method} here.`;
}

/** The grants that the calls need, in the order of the API's tree. */
export function neededGrants(tallies: Tally[]): NeededGrant[] {
  const called = new Set<string>();
  const parents = new Set<string>();
  for (const tally of tallies) {
    if (!tally.resource || whyUngrantable(tally)) continue;
    called.add(`${tally.method} ${tally.resource.id}`);
    for (const { id } of tally.resource.ancestors) parents.add(`GET ${id}`);
  }
  return RESOURCES.flatMap(({ id, methods }) =>
    methods.flatMap((method) => {
      const key = `${method} ${id}`;
      return called.has(key) || parents.has(key) ? { resource: id, method, isParent: !called.has(key) } : [];
    }),
  );
}

/**
 * The text of a policy that allows the grants and blocks the rest. It names no items: a script's next run has
 * other ones, and a section for an item breaks the resource's list.
 */
export function policyFor(grants: Grant[]): string {
  const sections: Record<string, { "*": { allow: Method[] } }> = {};
  for (const { resource, method } of grants) {
    sections[resource] ??= { "*": { allow: [] } };
    sections[resource]["*"].allow.push(...(method === "GET" ? READ_METHODS : [method]));
  }
  return policyText({ resources: { "*": { block: ["*"] }, ...sections } });
}
