import type { ReviewRequest } from "../../../api/index.ts";
import type { LandWorkTree } from "../../../queries/land/landing.ts";
import type { LandOptions } from "../../../workflows/land/options.ts";

const MAIN_LINES = ["main", "master", "trunk", "default"];

type Request = Pick<ReviewRequest, "id" | "branch" | "depends_on" | "extra_data">;

export function localBranches(workTree: LandWorkTree | undefined): string[] {
  return workTree?.branches.flatMap(({ name, remote }) => (remote ? [] : name)) ?? [];
}

/** The local branches, and those that only a remote has. */
export function destinations(workTree: LandWorkTree | undefined): string[] {
  const names = workTree?.branches.map(({ name, remote }) => (remote ? name.replace(/^[^/]+\//, "") : name));
  return [...new Set(names)].filter((name) => name !== "HEAD");
}

/** What the dialog opens with: the work tree's settings, and good guesses where it has none. */
export function initialOptions(request: Request, isMine: boolean, workTree?: LandWorkTree): LandOptions {
  const {
    destination,
    squash = false,
    push = true,
    close = isMine,
    deleteBranch = true,
  } = workTree?.settings ?? {};
  const postedFrom = request.extra_data.local_bookmark ?? request.extra_data.local_branch;
  const known = destinations(workTree);
  // The Branch field is free text, and some people put their own branch there.
  const named = request.branch === postedFrom ? "" : request.branch;
  const guess = workTree ? [named, ...MAIN_LINES, ...known].find((name) => known.includes(name)) : named;
  const chosen = destination ?? (guess || "main");
  return {
    requestId: request.id,
    destination: chosen,
    source: localBranches(workTree).find((name) => isMine && name === postedFrom && name !== chosen),
    squash,
    push,
    close: push && close,
    deleteBranch,
    recursive: request.depends_on.length > 0,
    allowUnreviewed: false,
  };
}
