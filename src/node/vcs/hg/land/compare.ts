import type { Change } from "../../../../workflows/land/lander.ts";
import { checkedNode, quoted } from "../hg.ts";
import { applyPatch } from "./applyPatch.ts";
import type { TempClone } from "./tempClone.ts";

export interface Comparison {
  unreviewed: string[];
  /**
   * Files that differ only in their mode or line endings, which the server loses. Empty unless the branch is
   * still at the commit that was posted.
   */
  lostByServer: string[];
}

/**
 * Compares `result` with the files that the reviewed patch gives when it is applied to `base`. Comparing
 * files instead of patches means that a rebase or a rewritten history does not count as a difference.
 */
export async function compareWithReview(
  clone: TempClone,
  change: Change,
  base: string,
  result: string,
): Promise<Comparison> {
  const onDestination = await compare(clone, change, base, result);
  if (change.kind === "patch" || onDestination.unreviewed.length === 0) return onDestination;
  // The patch may no longer apply to the destination, so also try it on the commit where the branch started.
  const [fork = base] = await clone.hg.nodes(`ancestor(${base}, ${checkedNode(change.tip)})`);
  const onFork = fork === base ? onDestination : await compare(clone, change, fork, change.tip);
  return onFork.unreviewed.length < onDestination.unreviewed.length ? onFork : onDestination;
}

async function compare(clone: TempClone, change: Change, base: string, result: string): Promise<Comparison> {
  const { commit, conflicts, untrusted } = await applyPatch(clone, base, change.reviewed);
  if (conflicts.length > 0) return { unreviewed: conflicts, lostByServer: [] };

  const differing = await clone.contentDifferences(commit, result);
  const lostByServer: string[] = [];
  // rbt does not record modes or line endings, so posting again would not show them to the reviewers either.
  for (const path of change.kind !== "patch" && change.tip === change.postedTip ? differing : []) {
    const options = ["--git", "--ignore-space-at-eol", `--rev=${commit}`, `--rev=${result}`, `path:${path}`];
    if (
      /^(?:diff --git .*\nold mode 100\d+\nnew mode 100\d+)?$/.test(await clone.hg.text(["diff", ...options]))
    ) {
      lostByServer.push(path);
    }
  }
  return {
    unreviewed: [...new Set([...untrusted, ...differing])].filter((path) => !lostByServer.includes(path)),
    lostByServer,
  };
}

/**
 * If the change has already landed in `head`, returns its commit. This lets a second run finish what the
 * first began.
 */
export async function findEarlierLanding(
  clone: TempClone,
  head: string,
  change: Change,
): Promise<string | undefined> {
  const { hg } = clone;
  if (change.kind !== "patch") {
    const tip = checkedNode(change.tip);
    const [merge] = await hg.nodes(
      `first(sort(children(${tip}) and merge() and ::${head})) or (${tip} and ::${head})`,
    );
    if (merge || change.kind === "merge") return merge;
  }
  // Search commit messages for the request's URL. A series keeps its own messages, which lack the URL, so
  // search for the subject of its last commit instead.
  const commits = change.kind === "patch" ? change.commits : [change.commit];
  const searchText =
    commits.length > 1 ? (commits.at(-1)?.message.trim().split("\n")[0] ?? "") : change.requestUrl;
  const [last] = await hg.nodes(`max(desc(${quoted(`literal:${searchText}`)}) and ::${head})`);
  const [before] = last ? await hg.nodes(`${last}~${commits.length}`) : [];
  if (!last || !before) return undefined;

  const [landed, since] = await Promise.all([
    clone.differences(before, last),
    clone.differences(before, head),
  ]);
  const isBackedOut = !landed.some((path) => since.includes(path));
  if (isBackedOut) return undefined;
  return (await compare(clone, change, before, last)).unreviewed.length === 0 ? last : undefined;
}
