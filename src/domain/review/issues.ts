import type { Comment, IssueStatus } from "../../api/types.ts";

export interface IssueAction {
  label: string;
  to: IssueStatus;
}

/** True for an issue that is open or waits for verification. Either keeps a request from landing. */
export function isUnsettled({
  issue_opened,
  issue_status,
}: Pick<Comment, "issue_opened" | "issue_status">): boolean {
  return issue_opened && issue_status !== "resolved" && issue_status !== "dropped";
}

interface IssueContext {
  raisedIt: boolean;
  ownsRequest: boolean;
  /** The user edits the request for its owner. If they are an administrator, they can also verify. */
  isForOwner: boolean;
  needsVerification: boolean;
}

/** What someone may do with an issue, by the server's rules. */
export function issueActions(
  status: IssueStatus,
  { raisedIt, ownsRequest, isForOwner, needsVerification }: IssueContext,
): IssueAction[] {
  const mayVerify = raisedIt || isForOwner;
  if (!mayVerify && !ownsRequest) return [];
  const reopen: IssueAction = { label: "Reopen", to: "open" };
  switch (status) {
    case "open": {
      const mustAsk = needsVerification && !raisedIt;
      return [
        { label: "Fixed", to: mustAsk ? "verifying-resolved" : "resolved" },
        { label: "Drop", to: mustAsk ? "verifying-dropped" : "dropped" },
      ];
    }
    case "verifying-resolved":
      return mayVerify ? [{ label: "Verify fixed", to: "resolved" }, reopen] : [reopen];
    case "verifying-dropped":
      return mayVerify ? [{ label: "Verify dropped", to: "dropped" }, reopen] : [reopen];
    default:
      return [reopen];
  }
}
