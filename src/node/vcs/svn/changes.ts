/** Finds out what changed. `svn diff` alone says too little about empty, binary and copied files. */
import { posix } from "node:path";
import type { Range } from "../../../workflows/workTree.ts";
import { ProgramError } from "../run.ts";
import { type Entry, entriesOf, entryOf, type Svn, target, urlOf, withSlashes } from "./svn.ts";
import type { Element } from "./xml.ts";

export interface Change {
  /** The name that `svn diff` gives it. */
  label: string;
  /** In the repository. */
  path: string;
  /** "none" if only its properties changed. A replaced file is two changes. */
  action: "added" | "deleted" | "modified" | "none";
  isFile: boolean;
  /** What it is compared with. An added file has this only if it is a copy. */
  source?: { path: string; revision: string };
}

export interface Changes {
  changes: Change[];
  /** The arguments with which `svn diff` gives their text. */
  selection: string[];
  warnings: string[];
}

/** `svn` runs in the working copy's root, and `paths` start there. */
export async function uncommittedChanges(svn: Svn, paths: string[], changelist?: string): Promise<Changes> {
  const filter = changelist === undefined ? [] : [`--changelist=${changelist}`];
  const selection = [...filter, "--", ...paths];
  const [summary, status] = await Promise.all([
    summarize(svn, selection),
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
  const labels = summary.map((item) => withSlashes(item.text));
  const known = await entriesOf(
    svn,
    [...new Set(labels.flatMap(lineage))].map((path) => target(path)),
  );
  const entries = new Map(known.map((entry) => [entry.localPath, entry]));

  const changes = summary.map((item): Change => {
    const label = withSlashes(item.text);
    const change = changeOf(item, label, entries.get(label)?.path ?? label);
    if (change.action === "added") {
      const isCopy = states.get(label)?.attribute("copied") === "true" || !states.has(label);
      return { ...change, source: isCopy ? copySource(label, entries) : undefined };
    }
    // Of a replaced file, only `status` knows the old revision.
    const revisions = lineage(label).map(
      (it) => states.get(it)?.attribute("revision") ?? entries.get(it)?.revision,
    );
    const revision = revisions.find((it) => it !== undefined && it !== "-1") ?? "0";
    const isInCopy = change.action !== "deleted" && states.get(label)?.attribute("copied") === "true";
    return { ...change, source: isInCopy ? copySource(label, entries) : { path: change.path, revision } };
  });
  return { changes, selection, warnings: [...states].flatMap(([path, state]) => warningsFor(path, state)) };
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
  const selection = [`--revision=${range.base}:${range.tip}`, "--", target(url, newest)];
  const [summary, before] = await Promise.all([
    summarize(svn, selection),
    // A branch had another path before it was made. A new folder had none.
    entryOf(svn, target(url, newest), [`--revision=${range.base}`]).catch((error: unknown) => {
      if (!(error instanceof ProgramError)) throw error;
    }),
  ]);
  const oldFolder = before?.path ?? folder;

  const changes = summary.map((item): Change => {
    const label = posix.relative(folder, decodeURIComponent(item.text.slice(root.length)) || "/") || ".";
    const change = changeOf(item, label, posix.join(folder, label));
    const source = { path: posix.join(oldFolder, label), revision: range.base };
    return change.action === "added" ? change : { ...change, source };
  });
  return { changes, selection, warnings: [] };
}

async function summarize(svn: Svn, selection: string[]): Promise<Element[]> {
  return (await svn.xml(["diff", "--summarize", "--notice-ancestry", ...selection])).all("path");
}

function changeOf(item: Element, label: string, path: string): Change {
  const action = item.attribute("item") as Change["action"];
  return { label, path, action, isFile: item.attribute("kind") === "file" };
}

/** A path, then each folder above it. */
function lineage(path: string): string[] {
  return path === "." ? [path] : [path, ...lineage(posix.dirname(path))];
}

function copySource(label: string, entries: Map<string, Entry>): Change["source"] {
  for (const top of lineage(label)) {
    const from = entries.get(top)?.copiedFrom;
    if (from) return { path: from.path + label.slice(top.length), revision: from.revision };
  }
  return undefined;
}

function warningsFor(path: string, state?: Element): string[] {
  const item = state?.attribute("item");
  if (item === "missing") return [`${path} is left out: it is missing, but was not removed with svn delete.`];
  const isConflicted = item === "conflicted" || state?.attribute("tree-conflicted") === "true";
  return isConflicted ? [`${path} has a conflict that is not resolved.`] : [];
}
