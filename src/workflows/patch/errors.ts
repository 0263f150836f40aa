import { listFiles } from "../land/errors.ts";

/** Throws unless the patch gave the author's exact files. */
export function requireAuthorsFiles(
  { inexact = [], missing = [] }: { inexact?: string[]; missing?: string[] },
  requestId: number,
): void {
  if (missing.length > 0) {
    throw new Error(
      `The server has no copy of these binary files of review request ${requestId}:\n${listFiles(missing)}\n` +
        "Pass --no-binary to go on without binary files.",
    );
  }
  if (inexact.length > 0) {
    throw new Error(
      `The patch of review request ${requestId} cannot be trusted to give these files:\n${listFiles(inexact)}\n` +
        "Ask its author to post it again with slipway post.",
    );
  }
}

/** The server does not check that a diff's commits add up to the diff, which is what reviewers see. */
export function requireSameAsDiff(differing: string[], requestId: number): void {
  if (differing.length === 0) return;
  throw new Error(
    `The commits of review request ${requestId} do not add up to its diff. They differ in:\n${listFiles(differing)}\n` +
      "Pass --squash to take the diff that reviewers see.",
  );
}

export function requireNoUntrackedInTheWay(paths: string[]): void {
  if (paths.length > 0)
    throw new Error(`These untracked files are in the way. Move them, and try again:\n${listFiles(paths)}`);
}

export function outsideCheckoutError(path: string, checkedOut: string): Error {
  return new Error(
    `${path} is outside this checkout, which holds ${checkedOut}. ` +
      "Use a checkout that has it, or say with --px how many folders to take off.",
  );
}

export function branchTakenError(branch: string): Error {
  return new Error(`There is already a branch "${branch}", with other work on it. Choose another name.`);
}

export function doesNotFitError(requestId: number, base: string, paths: string[]): Error {
  return new Error(
    `Review request ${requestId} does not apply to ${base.slice(0, 10)}, in:\n${listFiles(paths)}\n` +
      "It was probably made on top of commits that are not pushed. slipway patch --leave-conflicts applies what fits.",
  );
}

export function missingBaseError(requestId: number, base: string, advice: string): Error {
  return new Error(
    `Review request ${requestId} was made on commit ${base}, which this repository lacks. ${advice}`,
  );
}
