/** Enough files to show what is wrong, and few enough that the advice after them stays on screen. */
const MAX_LISTED_FILES = 20;

function firstFiles(paths: string[]): string[] {
  const rest = paths.length - MAX_LISTED_FILES;
  return [...paths.slice(0, MAX_LISTED_FILES), ...(rest > 0 ? [`and ${rest} more`] : [])];
}

/** One file to a line, for an error. */
export function listFiles(paths: string[]): string {
  return firstFiles(paths)
    .map((line) => `  ${line}`)
    .join("\n");
}

/** All on one line, for a warning. */
export function nameFiles(paths: string[]): string {
  return firstFiles(paths).join(", ");
}

export function destinationMovedError(destination: string): Error {
  return new Error(`"${destination}" moved while the landing was being built. Land again.`);
}

export function conflictError(requestId: number, destination: string, paths: string[]): Error {
  return new Error(
    `Review request ${requestId} conflicts with "${destination}" in:\n${listFiles(paths)}\n` +
      `Bring the change up to date with "${destination}", post it, and land again.`,
  );
}

/** `what` is the subject of the sentence, such as `Branch "topic"`. */
export function unreviewedError(what: string, requestId: number, paths: string[]): Error {
  return new Error(
    `${what} differs from the published diff of review request ${requestId} in:\n${listFiles(paths)}\n` +
      "Post the change for review, or land it as it is with --allow-unreviewed.\n" +
      "If it is stacked on a request that has not landed, use --recursive instead.",
  );
}

export function changedByHookError(requestId: number, paths: string[]): Error {
  return new Error(
    `A commit hook changed files of review request ${requestId}:\n${listFiles(paths)}\n` +
      "Post those changes for review, or land them with --allow-unreviewed.",
  );
}

export interface ApprovalFailure {
  requestId: number;
  url: string;
  reason: string;
}

export class NotApprovedError extends Error {
  override name = "NotApprovedError";
  readonly failure: ApprovalFailure;

  /** `askedFor` is the request that the user named, of which the failing one may be a dependency. */
  constructor(failure: ApprovalFailure, askedFor: number) {
    const { requestId, reason } = failure;
    const cause = requestId === askedFor ? reason : `It depends on review request ${requestId}. ${reason}`;
    super(`Cannot land review request ${askedFor}: ${cause}`);
    this.failure = failure;
  }
}
