/** A shallow clone shows its oldest commits as if they had no parents, so Git's answers about them can be wrong. */
import type { Git } from "./git.ts";

export const DEEPEN_ADVICE = "Fetch more history with `git fetch --deepen=100` or `git fetch --unshallow`.";

/** The first parent recorded in a commit, even if the clone does not have that parent. */
export async function recordedParent(git: Git, commit: string): Promise<string | undefined> {
  return /^tree \w+\nparent (\w+)/.exec(await git.text(["cat-file", "commit", commit]))?.[1];
}

/** Whether the real merge base of `tip` and `upstream` could be in the history that the clone lacks. */
export async function mayHideMergeBase(git: Git, upstream: string, tip: string): Promise<boolean> {
  const listed = await git.text([
    "rev-list",
    "--left-right",
    "--timestamp",
    "--parents",
    `${upstream}...${tip}`,
  ]);
  const commits = [...listed.matchAll(/^(\d+) ([<>])(\w+)(.*)$/gm)].map(
    ([, time, side, id = "", parents]) => ({
      id,
      time: Number(time),
      isOnTip: side === ">",
      showsNoParent: parents === "",
    }),
  );
  // Look for commits where the clone's history may be cut off. A cut on the upstream side matters only if the tip's
  // side has an older commit, since everything behind the cut is older still.
  const doubtful = commits.filter(
    ({ showsNoParent, isOnTip, time }) =>
      showsNoParent && (isOnTip || commits.some((other) => other.isOnTip && other.time < time)),
  );
  const parents = await Promise.all(doubtful.map(({ id }) => recordedParent(git, id)));
  return parents.some(Boolean);
}
