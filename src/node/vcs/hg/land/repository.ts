import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Hg, hgIn, readSettings, type Setting } from "../hg.ts";
import { hasUncommittedWork } from "../revisions.ts";
import { type Hooks, readHooks } from "./hooks.ts";
import { type MergeTools, readMergeTools } from "./mergeTools.ts";

/** The files in `.hg` that show an unfinished operation, and what to call it in a message. */
const UNFINISHED_OPERATIONS = {
  graftstate: "A graft",
  rebasestate: "A rebase",
  "histedit-state": "A histedit",
  shelvedstate: "An unshelve",
  updatestate: "An update",
  evolvestate: "An evolve",
  pickstate: "A pick",
};

export interface Repository {
  hg: Hg;
  root: string;
  settings: Setting[];
  hooks: Hooks;
  mergeTools: MergeTools;
  /** The `[paths]`, as Mercurial resolves them. Their addresses may contain passwords. */
  paths: { name: string; url: string; pushurl?: string }[];
}

export async function openRepository(root: string, debug?: (line: string) => void): Promise<Repository> {
  const hg = hgIn(root, debug);
  const sections = ["hooks", "ui", "merge-patterns", "merge-tools", "experimental"];
  const settings = await readSettings(hg, sections);
  const paths = JSON.parse(await hg.text(["paths", "--template=json"]));
  return { hg, root, settings, paths, hooks: readHooks(settings), mergeTools: readMergeTools(settings) };
}

export function secretError(name: string): Error {
  return new Error(`"${name}" is secret. Make it a draft first, with: hg phase --draft`);
}

export async function requireClean({ hg, root }: Repository): Promise<void> {
  const [isDirty, parents] = await Promise.all([hasUncommittedWork(hg), hg.nodes("parents()")]);
  const operation = Object.entries(UNFINISHED_OPERATIONS).find(([file]) =>
    existsSync(join(root, ".hg", file)),
  )?.[1];
  const unfinished = parents.length > 1 ? "A merge" : operation;
  if (unfinished) throw new Error(`${unfinished} is under way. Finish or abort it first.`);
  if (isDirty) throw new Error("Working directory is not clean. Commit or shelve your changes first.");
}
