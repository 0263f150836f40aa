import { checkedNode } from "../hg.ts";
import { Aside } from "./aside.ts";
import { bringIn } from "./move.ts";
import { bookmarked, onBranch, type Repository } from "./state.ts";

/** Deletes a landed bookmark, or closes a landed named branch. No commit is ever removed. */
export async function retire(repository: Repository, name: string, tip: string): Promise<void> {
  const { hg } = repository;
  const [marked] = await hg.nodes(bookmarked(name));
  const [head] = marked ? [marked] : await hg.nodes(`max(head() and ${onBranch(name)} - closed())`);
  if (head !== checkedNode(tip)) throw new Error("It has moved since it was landed.");

  const isMerged = (await hg.nodes(`children(${tip}) and merge()`)).length > 0;
  const end = marked ? tip : await close(repository, name, tip);
  if (marked) await hg.run(["bookmark", "--delete", "--", name]);
  if (isMerged) return;

  // What a squash leaves behind would be a stray head, in the way of every later push.
  const leftOver = `::${end} - public() - ::((heads(all()) - ${end}) or bookmark())`;
  if ((await hg.nodes(leftOver)).length > 0)
    await hg.run(["phase", "--force", "--secret", `--rev=${leftOver}`]);
}

function close(repository: Repository, name: string, tip: string): Promise<string> {
  return Aside.with(repository, undefined, async (aside) => {
    await aside.checkOut(tip);
    const closing = await aside.commit({ message: `Close the landed branch ${name}` }, true, [
      "--close-branch",
    ]);
    await bringIn(repository, aside, closing);
    return closing;
  });
}
