import type { BranchChange, PatchChange } from "../../../../workflows/land/lander.ts";
import { checkedNode, quoted } from "../hg.ts";
import { applyPatch } from "./applyPatch.ts";
import type { TempClone } from "./tempClone.ts";

type Change = PatchChange | BranchChange;

export interface Comparison {
  unreviewed: string[];
  /** Files of the very commit that was posted, which differ only in what the server loses. */
  lostByServer: string[];
}

/**
 * How going from `base` to `result` differs from the reviewed patch. Results are compared, not patches, so a
 * rebase or a rewritten history is no difference.
 */
export async function compareWithReview(
  clone: TempClone,
  change: Change,
  base: string,
  result: string,
): Promise<Comparison> {
  const onDestination = await compare(clone, change, base, result);
  if (change.kind === "patch" || onDestination.unreviewed.length === 0) return onDestination;
  // The patch may fit only where the branch began.
  const [fork = base] = await clone.hg.nodes(`ancestor(${base}, ${checkedNode(change.tip)})`);
  const onFork = fork === base ? onDestination : await compare(clone, change, fork, change.tip);
  return onFork.unreviewed.length < onDestination.unreviewed.length ? onFork : onDestination;
}

async function compare(clone: TempClone, change: Change, base: string, result: string): Promise<Comparison> {
  const { commit, conflicts, untrusted } = await applyPatch(clone, base, change.reviewed);
  if (conflicts.length > 0) return { unreviewed: conflicts, lostByServer: [] };

  const differing = await clone.differences(commit, result);
  const lostByServer: string[] = [];
  // rbt keeps no record of modes and line endings, so posting again would not bring them before the reviewers.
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

/** The commit by which `head` has the change already, so that a second run can finish a first. */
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
  // A series keeps its own messages, which need not name the request.
  const commits = change.kind === "patch" ? change.commits : [change.commit];
  const mark = commits.length > 1 ? (commits.at(-1)?.message.trim().split("\n")[0] ?? "") : change.requestUrl;
  const [last] = await hg.nodes(`max(desc(${quoted(`literal:${mark}`)}) and ::${head})`);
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
