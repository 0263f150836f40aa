import { withParagraph } from "../../../domain/text/trailers.ts";
import type { Branch, Commit, Range } from "../../../workflows/workTree.ts";
import { checkedNode, type Hg, NULL_NODE } from "./hg.ts";
import { TOPIC_FIELD } from "./names.ts";

const COMMIT_FIELDS = {
  id: "node",
  first: "p1node",
  second: "p2node",
  message: "desc",
  name: "author|person",
  email: "author|email",
  date: "date|rfc3339date",
};

export async function commitsIn(hg: Hg, { base, tip }: Range): Promise<Commit[]> {
  const revset = `sort(only(${checkedNode(tip)}, ${checkedNode(base)}))`;
  const entries = await hg.log<typeof COMMIT_FIELDS>(revset, COMMIT_FIELDS, { hidden: true });
  return entries.map(({ id, first, second, message, ...author }) => ({
    id,
    parents: [first, second].filter((node) => node !== NULL_NODE),
    message,
    author,
  }));
}

export async function messageOf(hg: Hg, range: Range): Promise<string> {
  return (await commitsIn(hg, range)).map(({ message }) => message.trim()).join("\n\n");
}

export async function stampCheckedOutCommit(hg: Hg, range: Range, paragraph: string): Promise<string> {
  const [current] = await hg.log<{ node: string; message: string }>(".", { node: "node", message: "desc" });
  if (current?.node !== range.tip) throw new Error("Only the commit that is checked out can be stamped.");
  if (current.message.split("\n").includes(paragraph)) return range.tip;

  // Excluding every file keeps uncommitted work out of the commit.
  await hg.run(["commit", "--amend", "--exclude=re:.", "--logfile=-"], {
    input: `${withParagraph(current.message, paragraph)}\n`,
  });
  return hg.text(["log", "--rev=.", "--template={node}"]);
}

/** Bookmarks, topics and open named branches, most recently changed first. */
export async function branchesOf(hg: Hg): Promise<Branch[]> {
  const heads = await hg.log<{ bookmarks: string[]; topic: string; branch: string }>(
    "sort((head() - closed()) or bookmark(), -rev)",
    { bookmarks: "bookmarks", topic: TOPIC_FIELD, branch: "branch" },
  );
  const names = new Set(heads.flatMap(({ bookmarks, topic, branch }) => [...bookmarks, topic, branch]));
  names.delete("");
  return [...names].map((name) => ({ name, remote: false }));
}
