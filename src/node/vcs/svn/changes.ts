/** Finds out what changed. `svn diff` alone says too little about empty, binary and copied files. */
import { posix } from "node:path";
import type { Range } from "../../../workflows/workTree.ts";
import { ProgramError } from "../run.ts";
import { type Entry, entriesOf, entryOf, type Svn, target, urlOf, withSlashes } from "./svn.ts";
import type { Element } from "./xml.ts";

export interface Change {
  /** The name that `svn diff` gives it. */
  diffName: string;
  /** Its path in the repository. */
  path: string;
  /** "none" if only its properties changed. A replaced file is two changes. */
  action: "added" | "deleted" | "modified" | "none";
  isFile: boolean;
  /** The old side of the diff. An added file has one only if it is a copy. */
  source?: { path: string; revision: string };
}

export interface Changes {
  changes: Change[];
  /** The arguments that make `svn diff` print these changes. */
  diffArgs: string[];
  warnings: string[];
}

/** `svn` must run in the working copy's root, and `paths` are relative to it. */
export async function uncommittedChanges(svn: Svn, paths: string[], changelist?: string): Promise<Changes> {
  const filter = changelist === undefined ? [] : [`--changelist=${changelist}`];
  const diffArgs = [...filter, "--", ...paths];
  const [summary, status] = await Promise.all([
    summarize(svn, diffArgs),
    svn.xml([
      "status",
      "--quiet",
      "--ignore-externals",
      ...filter,
      "--",
      ...paths.map((path) => target(path)),
    ]),
  ]);
  const states = new Map(
    status
      .all("entry")
      .map((entry) => [withSlashes(entry.attribute("path") ?? ""), entry.all("wc-status")[0]]),
  );
  const diffNames = summary.map((item) => withSlashes(item.text));
  const infos = await entriesOf(
    svn,
    [...new Set(diffNames.flatMap(pathAndParents))].map((path) => target(path)),
  );
  const entries = new Map(infos.map((entry) => [entry.localPath, entry]));

  const changes = summary.map((item): Change => {
    const diffName = withSlashes(item.text);
    const change = changeOf(item, diffName, entries.get(diffName)?.path ?? diffName);
    if (change.action === "added") {
      const isCopy = states.get(diffName)?.attribute("copied") === "true" || !states.has(diffName);
      return { ...change, source: isCopy ? copySource(diffName, entries) : undefined };
    }
    // Only `svn status` gives the old revision of a replaced file.
    const revisions = pathAndParents(diffName).map(
      (it) => states.get(it)?.attribute("revision") ?? entries.get(it)?.revision,
    );
    const revision = revisions.find((it) => it !== undefined && it !== "-1") ?? "0";
    const isInCopy = change.action !== "deleted" && states.get(diffName)?.attribute("copied") === "true";
    return { ...change, source: isInCopy ? copySource(diffName, entries) : { path: change.path, revision } };
  });
  return { changes, diffArgs, warnings: [...states].flatMap(([path, state]) => warningsFor(path, state)) };
}

/** The changes below `folder`, a path in the repository, between two revisions. */
export async function committedChanges(
  svn: Svn,
  root: string,
  folder: string,
  range: Range,
): Promise<Changes> {
  const url = urlOf(root, folder);
  const newest = String(Math.max(Number(range.base), Number(range.tip)));
  const diffArgs = [`--revision=${range.base}:${range.tip}`, "--", target(url, newest)];
  const [summary, before] = await Promise.all([
    summarize(svn, diffArgs),
    // Find the folder's path at the base revision. It differs if the folder was branched since, and the call
    // fails if the folder is new.
    entryOf(svn, target(url, newest), [`--revision=${range.base}`]).catch((error: unknown) => {
      if (!(error instanceof ProgramError)) throw error;
    }),
  ]);
  const oldFolder = before?.path ?? folder;

  const changes = summary.map((item): Change => {
    const diffName = posix.relative(folder, decodeURIComponent(item.text.slice(root.length)) || "/") || ".";
    const change = changeOf(item, diffName, posix.join(folder, diffName));
    const source = { path: posix.join(oldFolder, diffName), revision: range.base };
    return change.action === "added" ? change : { ...change, source };
  });
  return { changes, diffArgs, warnings: [] };
}

async function summarize(svn: Svn, diffArgs: string[]): Promise<Element[]> {
  return (await svn.xml(["diff", "--summarize", "--notice-ancestry", ...diffArgs])).all("path");
}

function changeOf(item: Element, diffName: string, path: string): Change {
  const action = item.attribute("item") as Change["action"];
  return { diffName, path, action, isFile: item.attribute("kind") === "file" };
}

function pathAndParents(path: string): string[] {
  return path === "." ? [path] : [path, ...pathAndParents(posix.dirname(path))];
}

function copySource(diffName: string, entries: Map<string, Entry>): Change["source"] {
  for (const top of pathAndParents(diffName)) {
    const from = entries.get(top)?.copiedFrom;
    if (from) return { path: from.path + diffName.slice(top.length), revision: from.revision };
  }
  return undefined;
}

function warningsFor(path: string, state?: Element): string[] {
  const item = state?.attribute("item");
  if (item === "missing") return [`${path} is left out: it is missing, but was not removed with svn delete.`];
  const isConflicted = item === "conflicted" || state?.attribute("tree-conflicted") === "true";
  return isConflicted ? [`${path} has a conflict that is not resolved.`] : [];
}
