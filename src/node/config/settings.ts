import { isUtf8 } from "node:buffer";
import { existsSync, realpathSync } from "node:fs";
import { delimiter, join } from "node:path";
import { isWorkTreeFolder } from "../vcs/detect.ts";
import { foldersUpFrom, homeFolder } from "./folders.ts";
import { type Assignment, parseRc } from "./parseRc.ts";
import { PythonSyntaxError } from "./pythonTokens.ts";
import type { Value } from "./pythonValues.ts";
import { readTextFile } from "./readTextFile.ts";

export const FILE_NAME = ".reviewboardrc";

/** The file that a setting was read from. */
export interface SettingSource {
  /** With symbolic links resolved. */
  file: string;
  /** False for a file that may have come with a clone, and so from a stranger. */
  isTrusted: boolean;
}

interface RcFile extends SettingSource {
  assignments: Map<string, Assignment>;
}

type Entry = Assignment & SettingSource;

/**
 * The merged `.reviewboardrc` files. An unreadable setting throws only when it is asked for, so the user can always
 * avoid the error by passing the matching flag.
 */
export class Settings {
  /** In rising order of priority. */
  readonly #files: RcFile[];
  readonly #treePaths: string[];
  readonly #entries = new Map<string, Entry>();
  readonly warnings: string[];

  constructor(files: RcFile[], warnings: string[], treePaths: string[] = []) {
    this.#files = files;
    this.#treePaths = treePaths;
    this.warnings = warnings;
    for (const { assignments, ...source } of files) {
      for (const [name, { line, value }] of assignments) {
        const earlier = this.#entries.get(name)?.value;
        const merged =
          earlier instanceof Map && value instanceof Map ? new Map([...earlier, ...value]) : value;
        this.#entries.set(name, { ...source, line, value: merged });
      }
    }
    if (treePaths.length > 0) this.#applyTree();
  }

  has(name: string): boolean {
    return this.#entries.has(name) && this.#entries.get(name)?.value !== null;
  }

  /** A setting as text. A list is joined with commas, and True and False become "yes" and "no". */
  text(name: string, flag?: string): string | undefined {
    return this.list(name, flag)?.join(",") || undefined;
  }

  list(name: string, flag?: string): string[] | undefined {
    const value = this.#value(name, flag);
    if (value === undefined) return undefined;
    return (Array.isArray(value) ? value : [value]).map((item) => {
      if (typeof item === "object") throw this.#problem(name, "should be text", flag);
      return typeof item === "boolean" ? (item ? "yes" : "no") : String(item);
    });
  }

  boolean(name: string, flag?: string): boolean | undefined {
    const value = this.text(name, flag);
    if (value === undefined) return undefined;
    if (/^(yes|true|1)$/i.test(value)) return true;
    if (/^(no|false|0)$/i.test(value)) return false;
    throw this.#problem(name, "should be True or False", flag);
  }

  /**
   * These settings, with the overrides that the TREES setting gives for one work tree. `paths` are that work
   * tree's folder and its remotes' addresses.
   */
  forTree(paths: string[]): Settings {
    return new Settings(this.#files, this.warnings, paths);
  }

  /** What the settings would be without the files that came with a clone. */
  withoutClone(): Settings {
    const files = this.#files.filter(({ isTrusted }) => isTrusted);
    return new Settings(files, this.warnings, this.#treePaths);
  }

  sourceOf(name: string): SettingSource | undefined {
    return this.has(name) ? this.#entries.get(name) : undefined;
  }

  /** Each file's own entries of a dictionary of texts, such as ALIASES. The file that wins comes first. */
  dictionaries(name: string): (SettingSource & { entries: Map<string, string> })[] {
    return this.#files.toReversed().flatMap((rcFile) => {
      const own = new Settings([rcFile], []);
      const value = own.#value(name);
      if (value === undefined) return [];
      if (!(value instanceof Map) || [...value.values()].some((item) => typeof item !== "string"))
        throw own.#problem(name, "should be a dictionary of texts");
      return { file: rcFile.file, isTrusted: rcFile.isTrusted, entries: value as Map<string, string> };
    });
  }

  /** Every server named in the user's own files, including all TREES sections and overridden values. */
  trustedServers(): string[] {
    return this.#files
      .filter(({ isTrusted }) => isTrusted)
      .flatMap(({ assignments }) => {
        const trees = assignments.get("TREES")?.value;
        const sections = trees instanceof Map ? [...trees.values()] : [];
        return [
          assignments.get("REVIEWBOARD_URL")?.value,
          ...sections.map((section) => (section instanceof Map ? section.get("REVIEWBOARD_URL") : undefined)),
        ];
      })
      .filter((address) => typeof address === "string");
  }

  #applyTree(): void {
    const trees = this.#value("TREES");
    if (trees === undefined) return;
    if (!(trees instanceof Map)) throw this.#problem("TREES", "should be a dictionary");
    const path = this.#treePaths.find((candidate) => trees.get(candidate) instanceof Map);
    if (path === undefined) return;
    // Find the file that this section came from, so that a clone's section is not trusted as the user's.
    for (const { assignments, ...source } of this.#files.toReversed()) {
      const { line = 0, value: own } = assignments.get("TREES") ?? {};
      const section = own instanceof Map ? own.get(path) : undefined;
      if (!(section instanceof Map)) continue;
      for (const [name, value] of section) this.#entries.set(name, { ...source, line, value });
      return;
    }
  }

  #value(name: string, flag?: string): NonNullable<Value> | undefined {
    const entry = this.#entries.get(name);
    if (entry && entry.value === undefined) {
      throw this.#problem(name, "is set by Python code, which Slipway does not run", flag);
    }
    return entry?.value ?? undefined;
  }

  #problem(name: string, what: string, flag?: string): Error {
    const entry = this.#entries.get(name);
    const advice = flag ? `Write a plain value there, or pass ${flag}.` : "Write a plain value there.";
    return new Error(`${entry?.file}, line ${entry?.line}: ${name} ${what}. ${advice}`);
  }
}

/** Reads the files that RBTools would: $RBTOOLS_CONFIG_PATH wins, then `cwd` and its parents, then home. */
export async function loadSettings(cwd: string, env: NodeJS.ProcessEnv = process.env): Promise<Settings> {
  const home = homeFolder(env);
  const configFolders = (env.RBTOOLS_CONFIG_PATH ?? "").split(delimiter).filter(Boolean);
  const cwdAndParents = foldersUpFrom(cwd);
  const cloned = clonedFolders(cwdAndParents, home);
  const filesIn = (folders: string[]): string[] =>
    folders
      .map((folder) => join(folder, FILE_NAME))
      .filter((file) => existsSync(file))
      .map((file) => realpathSync(file));
  const trustedFiles = filesIn([...configFolders, ...cwdAndParents.slice(cloned.length), home]);
  const files: RcFile[] = [];
  const warnings: string[] = [];

  for (const file of [...new Set(filesIn([...configFolders, ...cwdAndParents, home]))].reverse()) {
    const assignments = await readRc(file, (warning) => warnings.push(warning));
    files.push({ file, isTrusted: trustedFiles.includes(file), assignments });
  }
  return new Settings(files, warnings);
}

/**
 * Picks the folders whose files may have come from a stranger, out of the current folder and its parents.
 * These are the folders up to the root of the outermost work tree, or all of them if there is no work tree,
 * as in an unpacked archive. The home folder and its parents are never included.
 */
function clonedFolders(cwdAndParents: string[], home: string): string[] {
  const homeAt = existsSync(home) ? cwdAndParents.indexOf(realpathSync(home)) : -1;
  const belowHome = homeAt < 0 ? cwdAndParents : cwdAndParents.slice(0, homeAt);
  const top = belowHome.findLastIndex(isWorkTreeFolder);
  return top < 0 ? belowHome : belowHome.slice(0, top + 1);
}

async function readRc(file: string, warn: (message: string) => void): Promise<Map<string, Assignment>> {
  try {
    const { assignments, skippedLines } = parseRc(await readTextFile(file, warn, codingComment));
    for (const line of skippedLines)
      warn(`${file}, line ${line}: skipped, since Slipway runs no Python code.`);
    return assignments;
  } catch (error) {
    throw error instanceof PythonSyntaxError
      ? new Error(`${file}, line ${error.line}: ${error.message}.`)
      : error;
  }
}

/**
 * The encoding named by a comment such as `# coding: cp1251`. It is ignored if the file is valid UTF-8, since editors
 * leave the comment behind when they convert a file.
 */
function codingComment(bytes: Buffer): string | undefined {
  const name = /^(?:.*\r?\n)?[ \t]*#.*?coding[:=][ \t]*([-\w]+)/.exec(bytes.toString("latin1", 0, 400))?.[1];
  return isUtf8(bytes) || /^utf-?8/i.test(name ?? "") ? undefined : name?.replace(/^latin[-_]/i, "latin");
}
