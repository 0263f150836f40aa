import { isRecord } from "./encode.ts";
import { MissingLinkError } from "./errors.ts";
import type { Link } from "./types.ts";

/**
 * Takes the resource out of a response, which has it under a key such as `review`. The API's root resource
 * has no such key, and is returned whole.
 */
export function unwrap(body: Record<string, unknown>): object {
  const candidates = Object.entries(body).flatMap(([key, value]) =>
    key !== "links" && (isRecord(value) || Array.isArray(value)) ? [value] : [],
  );
  return candidates.length === 1 && candidates[0] ? candidates[0] : body;
}

export function linksOf(payload: Record<string, unknown>): Record<string, Link> {
  return (payload.links ?? {}) as Record<string, Link>;
}

/** Finds a link or template by name, or throws an error that lists the names available. */
export function pick<T>(offered: Record<string, T | undefined>, relation: string): T {
  const found = Object.hasOwn(offered, relation) ? offered[relation] : undefined;
  if (!found) throw new MissingLinkError(relation, Object.keys(offered));
  return found;
}
