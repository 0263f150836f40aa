// The stack that a request belongs to, as its page shows it.

import type { Draft, ReviewRequest } from "../../api/types.ts";
import { linkedName } from "../addresses.ts";
import { plural } from "../text/plural.ts";
import { bottomFirst } from "./chain.ts";
import { readStackRecord } from "./record.ts";

export type MemberState =
  "landed" | "discarded" | "dropped" | "draft" | "issues" | "approved" | "waiting" | "hidden";

export interface Member {
  id: number;
  summary: string;
  state: MemberState;
  openIssues: number;
  /** The requests that it depends on, and those that depend on it. */
  below: number[];
  above: number[];
}

export function toMember(request: ReviewRequest, draft?: Draft | null): Member {
  const ids = (links: { href: string }[]): number[] => links.map(linkedName).map(Number);
  const { summary, depends_on } = draft ?? request;
  const openIssues = request.issue_open_count + request.issue_verifying_count;
  const state = stateOf(request, openIssues);
  return { id: request.id, summary, state, openIssues, below: ids(depends_on), above: ids(request.blocks) };
}

/** A request that the reader may not see. */
export function hiddenMember(id: number): Member {
  return { id, summary: "", state: "hidden", openIssues: 0, below: [], above: [] };
}

function stateOf(request: ReviewRequest, openIssues: number): MemberState {
  if (request.status !== "pending") return request.status === "submitted" ? "landed" : "discarded";
  if (readStackRecord(request.extra_data)?.dropped) return "dropped";
  if (!request.public) return "draft";
  return openIssues > 0 ? "issues" : request.approved ? "approved" : "waiting";
}

export function describeState({ state, openIssues }: Member): string {
  return {
    landed: "Completed",
    discarded: "Discarded",
    dropped: "Dropped",
    draft: "Unpublished",
    issues: plural(openIssues, "open issue"),
    approved: "Approved",
    waiting: "In review",
    hidden: "Not visible to you",
  }[state];
}

export interface StackView {
  /** The bottom one first. */
  members: Member[];
  /** The neighbours of the request that the keys lead to. */
  down?: Member;
  up?: Member;
  /** The IDs of requests that belong to it but are not loaded. */
  missing: number[];
}

/** Everything that a request depends on, and everything that depends on it and has not left the stack. */
export function stackAround(current: Member, loaded: Member[]): StackView {
  const known = new Map([...loaded, current].map((member) => [member.id, member]));
  const missing = new Set<number>();
  const find = (ids: number[]): Member[] =>
    ids
      .toSorted((a, b) => a - b)
      .flatMap((id) => {
        if (!known.has(id)) missing.add(id);
        return known.get(id) ?? [];
      });
  const belowOf = (member: Member): Member[] => find(member.below);
  // The server's list of dependants ignores drafts, so each request's own dependencies decide.
  const aboveOf = ({ id, above }: Member): Member[] =>
    [...new Set([...find(above), ...known.values()])].filter(({ state, below }) => {
      return below.includes(id) && state !== "discarded" && state !== "dropped";
    });

  const lower = bottomFirst([current], belowOf);
  const upper = bottomFirst([current], aboveOf).reverse();
  const members = [...new Set([...lower, ...upper])];
  const isVisible = (member: Member): boolean => member !== current && member.state !== "hidden";
  return {
    members,
    down: members.findLast((member) => isVisible(member) && current.below.includes(member.id)),
    up: members.find((member) => isVisible(member) && member.below.includes(current.id)),
    missing: [...missing],
  };
}
