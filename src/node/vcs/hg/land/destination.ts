import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Hg } from "../hg.ts";
import { bookmarked, currentNames, ON_ANY_TOPIC, onBranch, onTopic } from "../names.ts";
import { readText } from "./linkRepository.ts";
import { type Repository, secretError } from "./repository.ts";

/** Contains "COMMIT DESTINATION" for the latest landing. It is safe to delete. */
const LAST_LANDING_FILE = join(".hg", "wcache", "slipway-landed.v1");

/** A bookmark or a named branch to land on. */
export interface Destination {
  name: string;
  tip: string;
  /** The bookmark that moves with it. */
  bookmark?: string;
  /** Whether it is checked out. */
  isCurrent: boolean;
  /** Whether it is a closed branch. Landing on it reopens it. */
  isClosed: boolean;
}

export interface Head {
  node: string;
  bookmarks: string[];
  phase: string;
  /** "1" for a commit that closes its branch, and otherwise empty. */
  closes: string;
}

const HEAD_FIELDS = {
  node: "node",
  bookmarks: "bookmarks",
  phase: "phase",
  closes: "if(get(extras, 'close'), '1', '')",
};

/**
 * Looks up the bookmark or named branch to land on. `source` is the commit that is about to land, if it is a
 * local one.
 */
export async function readDestination(
  repository: Repository,
  name: string,
  source?: string,
): Promise<Destination> {
  const { hg, root } = repository;
  const [[bookmarkHead], current, activeTopic] = await Promise.all([
    hg.log<Head>(bookmarked(name), HEAD_FIELDS),
    currentNames(hg),
    readText(join(root, ".hg", "topic")),
  ]);
  const head = bookmarkHead ?? (await localHead(repository, name, source));
  if (head.phase === "secret") throw secretError(name);
  // By Mercurial's convention, the bookmark "@" marks the main line, so it moves with its branch.
  const bookmark = bookmarkHead ? name : head.bookmarks.find((it) => it === "@");
  const isCurrent = current.bookmark
    ? current.bookmark === bookmark
    : current.node === head.node && !activeTopic;
  return { name, tip: head.node, bookmark, isCurrent, isClosed: head.closes !== "" };
}

async function localHead(repository: Repository, name: string, source = "none()"): Promise<Head> {
  const { hg } = repository;
  const landed = await lastLanding(repository, name);
  // The source and the commits on top of it are not the destination's head, unless they merged the source.
  const sourceDescendants = `((${source}::) - ((${source}::) and merge() - ${source})::)`;
  const candidates = `(head() - bookmark() - ${sourceDescendants}) or ${landed ? `id(${landed})` : "none()"}`;
  const heads = await branchHeads(hg, name, candidates);
  const [newest] = heads;
  if (!newest) {
    const isTopic = (await hg.nodes(onTopic(name))).length > 0;
    throw new Error(
      isTopic
        ? `"${name}" is a topic. Land on its branch, or on a bookmark.`
        : `There is no bookmark or branch called "${name}" to land on.`,
    );
  }
  // Of several heads, Mercurial takes the newest. We do so only if that head is public, since a draft commit
  // may be an experiment.
  const isSafe = heads.length === 1 || newest.phase === "public";
  const head = heads.find(({ node }) => node === landed) ?? (isSafe ? newest : undefined);
  if (!head) throw severalHeadsError(name);
  return head;
}

/**
 * The heads of a named branch, newest first, without the work of bookmarks and topics on that branch.
 * Mercurial counts that work as heads too, but landing on top of it would publish commits that nobody
 * approved. So a draft commit counts only if it leads to the bookmark `@`, or to one of the `candidates` (a
 * revset) that has no topic.
 */
export async function branchHeads(
  hg: Hg,
  name: string,
  candidates: string,
  within = "all()",
): Promise<Head[]> {
  const ownCandidates = `((${candidates}) and ${onBranch(name)} - ${ON_ANY_TOPIC} - secret() - obsolete())`;
  const line = `${onBranch(name)} and (${within}) and (public() or ::(${ownCandidates} or ${bookmarked("@")}))`;
  const heads = await hg.log<Head>(`sort(heads(::(${line})), -rev)`, HEAD_FIELDS);
  const open = preferring(heads, ({ closes }) => !closes);
  return preferring(open, ({ bookmarks }) => bookmarks.length === 0 || bookmarks.includes("@"));
}

/** The heads that pass the test, or all of them if none does. */
function preferring(heads: Head[], test: (head: Head) => boolean): Head[] {
  return heads.some(test) ? heads.filter(test) : heads;
}

export function severalHeadsError(name: string, where = ""): Error {
  return new Error(`The branch "${name}" has several heads${where}. Merge them, or land on a bookmark.`);
}

/**
 * The commit that the latest landing made on this destination. Unlike a bookmark, a named branch can have
 * several heads, and this tells us which is ours.
 */
export async function lastLanding({ root }: Repository, name: string): Promise<string | undefined> {
  const [, tip, landedOn] = /^([0-9a-f]{40}) (.*)$/.exec(await readText(join(root, LAST_LANDING_FILE))) ?? [];
  return landedOn === name ? tip : undefined;
}

export async function recordLanding({ root }: Repository, name: string, tip: string): Promise<void> {
  const path = join(root, LAST_LANDING_FILE);
  // The landing has already succeeded, so a failure here is ignored.
  await mkdir(dirname(path), { recursive: true })
    .then(() => writeFile(path, `${tip} ${name}`))
    .catch(() => {});
}
