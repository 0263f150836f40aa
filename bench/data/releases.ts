import { existsSync } from "node:fs";
import { readdir, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { execa } from "execa";
import type { Files } from "../../e2e/support/index.ts";
import { cacheFolder } from "../../src/node/demo/cacheFolder.ts";
import { terminalTask } from "../../src/node/demo/progress.ts";
import { runPython } from "../../src/node/demo/python.ts";

const [OLD, NEW] = ["4.2", "5.2"];

export interface Change {
  before: Files;
  after: Files;
}

/** A Python file that differs between the two releases. */
export interface Source {
  path: string;
  before: string;
  after: string;
  changedLines: number;
}

async function release(python: string, version: string): Promise<string> {
  const folder = cacheFolder(`bench-django-${version}`);
  if (existsSync(folder)) return folder;
  const [task, scratch] = [terminalTask(), `${folder}.partial`];
  await rm(scratch, { recursive: true, force: true });
  const wanted = ["--no-deps", "--ignore-requires-python", "--only-binary=:all:", `Django==${version}`];
  await runPython(python, ["-m", "pip", "download", "--quiet", "--dest", scratch, ...wanted], task);
  const [wheel = ""] = await readdir(scratch);
  await runPython(python, ["-m", "zipfile", "--extract", join(scratch, wheel), scratch], task);
  await rename(scratch, folder);
  return folder;
}

/** Real code: what changed between two releases of Django, fetched with pip. The most changed file comes first. */
export async function fetchSources(python: string): Promise<Source[]> {
  const [older, newer] = [await release(python, OLD), await release(python, NEW)];
  const compare = ["diff", "--no-index", "--no-renames", "--diff-filter=M", "--numstat", "-z", older, newer];
  const { stdout } = await execa("git", compare, { reject: false });
  const sources: Source[] = [];
  for (const [, added, removed, from = "", to = ""] of stdout.matchAll(
    /(\d+)\t(\d+)\t\0([^\0]+)\0([^\0]+\.py)\0/g,
  )) {
    sources.push({
      path: to.slice(newer.length + 1),
      before: await readFile(from, "utf8"),
      after: await readFile(to, "utf8"),
      changedLines: Number(added) + Number(removed),
    });
  }
  return sources.sort((a, b) => b.changedLines - a.changedLines || (a.path < b.path ? -1 : 1));
}

/** The run of `count` files whose changes come nearest to `lines` from above, in `copies` folders. */
export function changeOf(sources: Source[], count: number, lines: number, copies = 1): Change {
  const runs = sources.map((_, start) => sources.slice(start, start + count));
  const files = runs.findLast((run) => run.reduce((sum, file) => sum + file.changedLines, 0) >= lines);
  if (!files) throw new Error(`The releases have no ${count} files with ${lines} changed lines.`);
  const side = (name: "before" | "after"): Files =>
    Object.fromEntries(
      Array.from({ length: copies }).flatMap((_, copy) =>
        files.map((file) => [`copy${copy}/${file.path}`, file[name]]),
      ),
    );
  return { before: side("before"), after: side("after") };
}

/** One new file of the sources joined, and repeated where they run out. */
export function newFileOf(sources: Source[], length: number): Change {
  const lines = sources.flatMap(({ after }) => after.split("\n"));
  const text = Array.from({ length }, (_, at) => `${lines[at % lines.length]}\n`).join("");
  return { before: { "README.md": "\n" }, after: { "everything.py": text } };
}
