import type { Diff, StatusUpdate } from "../../api/types.ts";
import { linkedName } from "../addresses.ts";
import type { HistoryEntry } from "./timeline.ts";

export const FAILED_STATES: StatusUpdate["state"][] = ["done-failure", "error", "timed-out"];

export interface LatestCheck extends StatusUpdate {
  /** True if it last ran on an earlier revision, so that its result does not apply to this one. */
  isOutdated?: boolean;
}

interface CheckedRequest {
  status_updates: StatusUpdate[];
  changes: HistoryEntry[];
  diffs: Pick<Diff, "timestamp">[];
}

/**
 * Returns the newest run of each check. A run links to the history entry that it ran on, or to none if it ran
 * when the request was first published.
 */
export function latestChecks({ status_updates, changes, diffs }: CheckedRequest): LatestCheck[] {
  // For an entry whose fields cannot be read, look for a revision that was published at the same time.
  const addsRevision = ({ fields_changed, unreadable, timestamp }: HistoryEntry): boolean =>
    unreadable ? diffs.some((diff) => diff.timestamp === timestamp) : "diff" in fields_changed;
  const latestRevisionEntryId = Math.max(0, ...changes.filter(addsRevision).map(({ id }) => id));
  const entryIdOf = ({ links }: StatusUpdate): number =>
    links.change ? Number(linkedName(links.change)) : 0;
  const runs = status_updates
    .map((run) => ({ ...run, isOutdated: entryIdOf(run) < latestRevisionEntryId }))
    .sort((a, b) => Number(b.isOutdated) - Number(a.isOutdated) || a.id - b.id);
  return [...new Map(runs.map((run) => [`${run.service_id} ${run.summary}`, run])).values()];
}

/** The runs on the newest revision, for a request from a list. Lists leave out the changed fields, which can fail. */
export function currentChecks({
  status_updates = [],
  diffs = [],
  changes = [],
}: Partial<CheckedRequest>): LatestCheck[] {
  const history = changes.map((change) => ({ ...change, unreadable: true }));
  return latestChecks({ status_updates, diffs, changes: history }).filter((run) => !run.isOutdated);
}

export function namesOfFailed(checks: LatestCheck[]): string[] {
  return checks.filter(({ state }) => FAILED_STATES.includes(state)).map(({ summary }) => summary);
}
