import { checkedNode } from "../hg.ts";
import { findAllNamed, literal } from "../names.ts";
import { runHooksAfterLanding } from "./hooks.ts";
import type { Repository } from "./repository.ts";
import { TempClone } from "./tempClone.ts";
import { pullFromClone } from "./updateRepository.ts";

/**
 * Deletes a landed bookmark, or closes a landed named branch. A merged topic is left alone, since it
 * disappears when its commits are published. No commit is ever removed.
 */
export async function deleteSource(repository: Repository, name: string, tip: string): Promise<void> {
  const { hg } = repository;
  const isMerged = (await hg.nodes(`children(${checkedNode(tip)}) and merge()`)).length > 0;
  const source = (await findAllNamed(hg, name)).find((named) => named.tip === tip);
  if (!source) {
    const isPublishedTopic =
      (await hg.nodes(`${tip} and public() and extra('topic', ${literal(name)})`)).length > 0;
    if (isPublishedTopic) return;
    throw new Error("It has moved since it was landed.");
  }

  const end = source.kind === "branch" ? await closeBranch(repository, name, tip) : tip;
  if (source.kind === "bookmark") await hg.run(["bookmark", "--delete", "--", name]);
  if (isMerged) return;

  // After a squash, the original commits are an extra head that would block later pushes. Make them secret,
  // since secret commits are not pushed.
  const leftOver = `::${end} - public() - ::((heads(all()) - ${end}) or bookmark())`;
  if ((await hg.nodes(leftOver)).length > 0) {
    await hg.run(["phase", "--force", "--secret", `--rev=${leftOver}`]);
  }
}

function closeBranch(repository: Repository, name: string, tip: string): Promise<string> {
  return TempClone.with(repository, {}, async (clone) => {
    await clone.checkOut(tip);
    const closing = await clone.commit({ message: `Close the landed branch ${name}` }, true, [
      "--close-branch",
    ]);
    await pullFromClone(repository, clone, closing);
    await runHooksAfterLanding(repository.hg, repository.hooks, [closing]);
    return closing;
  });
}
