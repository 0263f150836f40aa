// Answers the question "Would this policy allow this call?" for a URL and a method.

import { ADDRESSES, type Method, type Resource } from "./catalogue.ts";
import { type Decision, decide } from "./decide.ts";
import { itemsOf, type Policy } from "./policy.ts";

export interface Address {
  resource: Resource;
  item?: string;
}

export interface Answer {
  decision: Decision;
  /** Another reason why the call would fail, even if the policy allows it. */
  caveat?: string;
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Finds the resource for a URL or a path. The site's root, `api/` and the final slash are all optional. */
export function locate(url: string): Address | undefined {
  const bare = url.trim().replace(/[?#].*/s, "");
  const isFullUrl = /^[a-z]+:\/\//i.test(bare);
  const segments = decodePath(bare.replace(/^[a-z]+:\/\/[^/]*/i, ""))
    .split("/")
    .filter(Boolean);
  // A site's root or a group may be called "api" too.
  const afterApi = segments.flatMap((segment, at) => (segment === "api" ? [segments.slice(at + 1)] : []));
  for (const candidate of isFullUrl || segments.length === 0 ? afterApi : [segments, ...afterApi]) {
    const path = candidate.map((segment) => `${segment}/`).join("");
    for (const resource of ADDRESSES) {
      const match = resource.addressPattern.exec(path);
      if (match) return { resource, item: match[1] };
    }
  }
  return undefined;
}

export function answer(policy: Policy, { resource, item }: Address, method: Method): Answer {
  const decision = decide(policy, { resource: resource.id, item }, method);
  if (!resource.methods.includes(method) || (method === "POST" && item !== undefined)) {
    return { decision, caveat: `The server has no ${method} here, and answers 405.` };
  }
  const isList = method === "GET" && item === undefined;
  if (decision.allowed && isList && resource.itemsBreakList && itemsOf(policy, resource.id).length > 0) {
    return {
      decision,
      caveat: "The server answers 500 all the same: a section for one item breaks the list.",
    };
  }
  return { decision };
}
