import type { ReviewRequest } from "../../../api/index.ts";
import type { LandWorkTree } from "../../../queries/land/landing.ts";
import type { LandOptions } from "../../../workflows/land/options.ts";

const USUAL_MAIN_BRANCHES = ["main", "master", "trunk", "default"];

type Request = Pick<ReviewRequest, "id" | "branch" | "depends_on" | "extra_data">;

export function localBranches(workTree: LandWorkTree | undefined): string[] {
  return workTree?.branches.flatMap(({ name, remote }) => (remote ? [] : name)) ?? [];
}

/** The branches that can be landed on: the local ones, and those that exist only on a remote. */
export function destinations(workTree: LandWorkTree | undefined): string[] {
  const names = workTree?.branches.map(({ name, remote }) => (remote ? name.replace(/^[^/]+\//, "") : name));
  return [...new Set(names)].filter((name) => name !== "HEAD");
}

/**
 * The Land dialog's initial options. They come from the work tree's settings, and are guessed where it has
 * none.
 */
export function initialOptions(request: Request, isMine: boolean, workTree?: LandWorkTree): LandOptions {
  const {
    destination,
    squash = false,
    push = true,
    close = isMine,
    deleteBranch = true,
  } = workTree?.settings ?? {};
  const postedFrom = request.extra_data.local_bookmark ?? request.extra_data.local_branch;
  const knownBranches = destinations(workTree);
  // The Branch field is free text. Some people put their topic branch there, which is not a destination.
  const branchField = request.branch === postedFrom ? "" : request.branch;
  const guess = workTree
    ? [branchField, ...USUAL_MAIN_BRANCHES, ...knownBranches].find((name) => knownBranches.includes(name))
    : branchField;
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
