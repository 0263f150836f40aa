// The conditions for landing a request: approval, issues, checks and dependencies.

import type { Diff, Review, ReviewRequest, StatusUpdate } from "../../api/types.ts";
import { plural } from "../text/plural.ts";
import { FAILED_STATES, type LatestCheck } from "./latestChecks.ts";

export interface Condition {
  /** A blocker prevents landing. A caution does not, but the user should look at it first. */
  state: "met" | "caution" | "blocker";
  text: string;
}

interface Facts {
  request: ReviewRequest;
  latestDiff?: Pick<Diff, "revision" | "timestamp">;
  reviews: Review[];
  /** The latest run of each check. */
  checks: LatestCheck[];
  /** `request` is absent while it loads, or where it cannot be read. */
  dependencies: { id: number; request?: ReviewRequest }[];
  hasDraft: boolean;
}

function approvalConditions({ request, latestDiff, reviews }: Facts): Condition[] {
  const { ship_it_count: shipIts, issue_open_count: open, issue_verifying_count: verifying } = request;
  // Extensions can change the rule for approval, so a condition blocks landing only if the server has not
  // approved the request.
  const state = request.approved ? "caution" : "blocker";
  const conditions: Condition[] = [
    shipIts > 0 ? { state: "met", text: plural(shipIts, "Ship It") } : { state, text: "No Ship It yet" },
  ];
  const newest = reviews.findLast((review) => review.ship_it);
  if (newest && latestDiff && Date.parse(newest.timestamp) < Date.parse(latestDiff.timestamp)) {
    conditions.push({ state: "caution", text: `No Ship It since revision ${latestDiff.revision}` });
  }
  if (open > 0) conditions.push({ state, text: plural(open, "open issue") });
  if (verifying > 0) conditions.push({ state, text: `${plural(verifying, "issue")} to verify` });
  if (open + verifying === 0) conditions.push({ state: "met", text: "No open issues" });
  if (!request.approved && !conditions.some((condition) => condition.state === "blocker")) {
    conditions.push({ state, text: request.approval_failure ?? "The server has not approved it" });
  }
  return conditions;
}

function checkResults(checks: StatusUpdate[]): Condition[] {
  const count = (...states: StatusUpdate["state"][]): number =>
    checks.filter(({ state }) => states.includes(state)).length;
  const [failed, passed] = [count(...FAILED_STATES), count("done-success")];
  const unfinished = checks.length - failed - passed;
  if (failed > 0) return [{ state: "caution", text: `${plural(failed, "check")} failed` }];
  if (unfinished > 0) return [{ state: "caution", text: `${plural(unfinished, "check")} not finished` }];
  return passed > 0 ? [{ state: "met", text: `${plural(passed, "check")} passed` }] : [];
}

function checkConditions({ checks, latestDiff }: Facts): Condition[] {
  const current = checks.filter(({ isOutdated }) => !isOutdated);
  const outdated = checks.length - current.length;
  const text = `${plural(outdated, "check")} not run on revision ${latestDiff?.revision}`;
  return outdated > 0 ? [...checkResults(current), { state: "caution", text }] : checkResults(current);
}

function dependencyConditions({ dependencies }: Facts): Condition[] {
  return dependencies.map(({ id, request }): Condition => {
    if (!request) return { state: "blocker", text: `#${id} must land first` };
    if (request.status === "submitted") return { state: "met", text: `#${id} has landed` };
    if (request.status === "discarded") return { state: "caution", text: `#${id} was discarded` };
    return request.approved
      ? { state: "caution", text: `#${id} is approved and lands first` }
      : { state: "blocker", text: `#${id} must be approved first` };
  });
}

/** Everything that decides whether an open request can land. */
export function landingConditions(facts: Facts): Condition[] {
  if (!facts.request.public) return [{ state: "blocker", text: "Not published yet" }];
  const draft: Condition[] = facts.hasDraft
    ? [{ state: "caution", text: "Your draft is not published" }]
    : [];
  return [...approvalConditions(facts), ...checkConditions(facts), ...dependencyConditions(facts), ...draft];
}
