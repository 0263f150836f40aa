/** A shallow clone shows its oldest commits as if they had no parents, so Git's answers about them can be wrong. */
import type { Git } from "./git.ts";

export const DEEPEN_ADVICE = "Fetch more history with `git fetch --deepen=100` or `git fetch --unshallow`.";

/** The first parent that a commit itself names, whether or not the clone has it. */
export async function recordedParent(git: Git, commit: string): Promise<string | undefined> {
  return /^tree \w+\nparent (\w+)/.exec(await git.text(["cat-file", "commit", commit]))?.[1];
}

/** Whether the place where `tip` left `upstream` could lie in the history that the clone lacks. */
export async function mayHideFork(git: Git, upstream: string, tip: string): Promise<boolean> {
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
      looksFirst: parents === "",
    }),
  );
  // What is missing behind an upstream commit is older than it, so it cannot hold the tip's newer commits.
  const doubtful = commits.filter(
    ({ looksFirst, isOnTip, time }) =>
      looksFirst && (isOnTip || commits.some((other) => other.isOnTip && other.time < time)),
  );
  const parents = await Promise.all(doubtful.map(({ id }) => recordedParent(git, id)));
  return parents.some(Boolean);
}
