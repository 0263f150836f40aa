/** Converts between RBTools' revisions, which can be any Python value, and our `Range`, which is text. */
import type { Range, RangeQuery } from "../../../workflows/workTree.ts";
import { notAnOption } from "../run.ts";

/** RBTools' `SCMClientRevisionSpec`. */
export interface RevisionSpec {
  base?: unknown;
  tip?: unknown;
  parent_base?: unknown;
  commit_id?: unknown;
  extra?: unknown;
}

export type Selection = { spec: RevisionSpec } | { query: RangeQuery };

const QUERY_PREFIX = "rbtools:";

/**
 * Revisions that are plain names are kept. Anything else, such as a pending change, has the query as its tip,
 * and is resolved again when it is used.
 */
export function rangeFrom(spec: RevisionSpec | undefined, query: RangeQuery): Range {
  const { base, tip, parent_base: parentBase, commit_id: commitId, extra } = spec ?? {};
  const isName = (value: unknown): value is string => typeof value === "string" && /^[^-]/.test(value);
  const range = { commitId: isName(commitId) ? commitId : undefined };
  if (isName(base) && isName(tip) && !extra && (parentBase === undefined || isName(parentBase)))
    return { ...range, base, tip, parentBase };
  return { ...range, base: isName(base) ? base : "BASE", tip: QUERY_PREFIX + JSON.stringify(query) };
}

export function selectionOf({ base, tip, parentBase }: Range): Selection {
  if (tip.startsWith(QUERY_PREFIX))
    return { query: checkedQuery(JSON.parse(tip.slice(QUERY_PREFIX.length))) };
  return { spec: { base, tip, parent_base: parentBase } };
}

/** RBTools hands these to programs as arguments. */
export function checkedQuery({ revisions, parent, trackingBranch }: RangeQuery): RangeQuery {
  return {
    revisions: revisions.map((revision) => notAnOption(revision, "revision")),
    parent: parent && notAnOption(parent, "parent"),
    trackingBranch: trackingBranch && notAnOption(trackingBranch, "tracking branch"),
  };
}
