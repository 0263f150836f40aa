import { isRecord } from "./encode.ts";
import { MissingLinkError } from "./errors.ts";
import type { Link } from "./types.ts";

/** An answer holds its subject under one key, named after the resource. A few, such as the root, are their own subject. */
export function unwrap(body: Record<string, unknown>): object {
  const subjects = Object.entries(body).flatMap(([key, value]) =>
    key !== "links" && (isRecord(value) || Array.isArray(value)) ? [value] : [],
  );
  return subjects.length === 1 && subjects[0] ? subjects[0] : body;
}

export function linksOf(payload: Record<string, unknown>): Record<string, Link> {
  return (payload.links ?? {}) as Record<string, Link>;
}

/** One of the links or templates on offer, or an error that lists them. */
export function pick<T>(offered: Record<string, T | undefined>, relation: string): T {
  const found = Object.hasOwn(offered, relation) ? offered[relation] : undefined;
  if (!found) throw new MissingLinkError(relation, Object.keys(offered));
  return found;
}
