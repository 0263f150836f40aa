import { existsSync } from "node:fs";
import { join } from "node:path";
import { notAnOption } from "../../run.ts";
import { type Hg, quoted } from "../hg.ts";
import { hasUncommittedWork } from "../revisions.ts";

/** What Mercurial leaves in `.hg` while the user is in the middle of something. */
const UNFINISHED = {
  graftstate: "graft",
  rebasestate: "rebase",
  "histedit-state": "histedit",
  shelvedstate: "unshelve",
  updatestate: "update",
};

export interface Repository {
  hg: Hg;
  root: string;
  /** The `[paths]` and `[hooks]` settings. */
  settings: Map<string, string>;
  debug?: (line: string) => void;
}

/** A bookmark or a named branch to land on. */
export interface Destination {
  name: string;
  tip: string;
  /** The bookmark that moves with it. */
  bookmark?: string;
  /** The user is working on it. */
  isCurrent: boolean;
}

interface Head {
  node: string;
  bookmarks: string[];
  phase: string;
}

const HEAD_FIELDS = { node: "node", bookmarks: "bookmarks", phase: "phase" };

export function bookmarked(name: string): string {
  return `present(bookmark(${quoted(`literal:${notAnOption(name, "bookmark or branch")}`)}))`;
}

export function onBranch(name: string): string {
  return `present(branch(${quoted(`literal:${notAnOption(name, "bookmark or branch")}`)}))`;
}

/** `source` is the commit that is about to land, if it is a local one. */
export async function readDestination(hg: Hg, name: string, source?: string): Promise<Destination> {
  const [[marked], [here]] = await Promise.all([
    hg.log<Head>(bookmarked(name), HEAD_FIELDS),
    hg.log<{ node: string; active: string }>(".", { node: "node", active: "activebookmark" }),
  ]);
  const head = marked ?? (await branchHead(hg, name, source));
  if (head.phase === "secret") throw secretError(name);
  // "@" is Mercurial's own mark for the main line.
  const bookmark = marked ? name : head.bookmarks.find((it) => it === "@");
  const isCurrent = here?.active ? here.active === bookmark : here?.node === head.node;
  return { name, tip: head.node, bookmark, isCurrent };
}

/**
 * To Mercurial, a branch's head may be the unpushed work of a bookmark on it. Landing on top of that would
 * publish work that nobody approved.
 */
async function branchHead(hg: Hg, name: string, source = "none()"): Promise<Head> {
  const ends = `(head() - bookmark() - ${source} - secret() - hidden()) or ${bookmarked("@")}`;
  const line = `${onBranch(name)} and (public() or ::(${ends}))`;
  const heads = await hg.log<Head>(`heads(${line}) - closed()`, HEAD_FIELDS);
  const unmarked = heads.filter(({ bookmarks }) => bookmarks.length === 0 || bookmarks.includes("@"));
  const [head, ...others] = unmarked.length > 0 ? unmarked : heads;
  if (!head) throw new Error(`There is no bookmark or open branch called "${name}" to land on.`);
  if (others.length > 0) {
    throw new Error(`The branch "${name}" has several heads. Merge them, or land on a bookmark.`);
  }
  return head;
}

export function secretError(name: string): Error {
  return new Error(`"${name}" is secret. Make it a draft first, with: hg phase --draft`);
}

export async function requireClean({ hg, root }: Repository): Promise<void> {
  const [isDirty, parents] = await Promise.all([hasUncommittedWork(hg), hg.nodes("parents()")]);
  const marked = Object.entries(UNFINISHED).find(([file]) => existsSync(join(root, ".hg", file)))?.[1];
  const unfinished = parents.length > 1 ? "merge" : marked;
  if (unfinished) throw new Error(`A ${unfinished} is under way. Finish or abort it first.`);
  if (isDirty) throw new Error("Working directory is not clean. Commit or shelve your changes first.");
}
