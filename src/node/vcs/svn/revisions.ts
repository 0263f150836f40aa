import type { Range } from "../../../workflows/workTree.ts";
import { notAnOption } from "../run.ts";
import { entryOf, type Svn } from "./svn.ts";

const WORKING_COPY = "working copy";
const CHANGELIST = "changelist ";
const REVISION = /r?\d+|HEAD|BASE|COMMITTED|PREV|\{[^}]+\}/.source;

/** Pass `url` when there is no working copy. */
export async function resolveRange(svn: Svn, revisions: string[], url?: string): Promise<Range> {
  const [, first, second] =
    new RegExp(`^(${REVISION})(?::(${REVISION}))?$`, "i").exec(revisions.join(":")) ?? [];
  if (first !== undefined) {
    const [start, end] = await Promise.all([first, second].map((it) => it && numberOf(svn, it, url)));
    if (end) return { base: String(start), tip: end };
    if (start === "0") throw new Error("Revision 0 has no changes.");
    return { base: String(Number(start) - 1), tip: String(start) };
  }

  if (url !== undefined) {
    throw new Error("Without a working copy, give a revision, N, or a range, N:M.");
  }
  if (revisions.length === 0) return { base: "BASE", tip: WORKING_COPY };
  // The /post page splits its input at spaces, but a changelist's name may contain spaces.
  const typed = revisions.join(" ");
  const status = await svn.xml([
    "status",
    "--ignore-externals",
    `--changelist=${notAnOption(typed, "revision")}`,
  ]);
  if (status.all("entry").length === 0)
    throw new Error(`"${typed}" is not a revision, a range (N:M) or a changelist.`);
  return { base: "BASE", tip: CHANGELIST + typed };
}

export function isCommitted({ base, tip }: Range): boolean {
  return /^\d+$/.test(base) && /^\d+$/.test(tip);
}

export function changelistOf({ tip }: Range): string | undefined {
  return tip.startsWith(CHANGELIST) ? tip.slice(CHANGELIST.length) : undefined;
}

async function numberOf(svn: Svn, revision: string, url = "."): Promise<string | undefined> {
  const digits = /^r?(\d+)$/i.exec(revision)?.[1];
  return digits ? String(Number(digits)) : (await entryOf(svn, url, [`--revision=${revision}`])).revision;
}
