import type { IssueStatus } from "../../api/types.ts";
import type { Thread } from "./threads.ts";

type IssueState = "open" | "verifying" | "resolved" | "dropped";

export interface IssueFilter {
  state: IssueState | "all";
  /** A user name. Absent for every reviewer. */
  reviewer?: string;
}

export function isIssue({ comment }: Thread): boolean {
  return comment.public && comment.issue_opened;
}

export function reviewerOf({ comment }: Thread): string {
  return comment.links.user.title ?? "";
}

const STATE_OF: Record<IssueStatus, IssueState> = {
  open: "open",
  "verifying-resolved": "verifying",
  "verifying-dropped": "verifying",
  resolved: "resolved",
  dropped: "dropped",
};

export function filterIssues(threads: Thread[], { state, reviewer }: IssueFilter): Thread[] {
  return threads.filter(
    (thread) =>
      isIssue(thread) &&
      (state === "all" || STATE_OF[thread.comment.issue_status || "open"] === state) &&
      (reviewer === undefined || reviewerOf(thread) === reviewer),
  );
}
