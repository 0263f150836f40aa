import { isUtf8 } from "node:buffer";
import { existsSync, realpathSync } from "node:fs";
import { delimiter, join } from "node:path";
import { foldersUpFrom, homeFolder } from "./folders.ts";
import { type Assignment, parseRc } from "./parseRc.ts";
import { PythonSyntaxError } from "./pythonTokens.ts";
import type { Value } from "./pythonValues.ts";
import { readTextFile } from "./readTextFile.ts";

const FILE_NAME = ".reviewboardrc";

type Entry = Assignment & { file: string };

/**
 * The merged `.reviewboardrc` files. A setting that cannot be read is an error only when it is asked for, so
 * giving its `flag` instead always gets past it.
 */
export class Settings {
  readonly #entries: Map<string, Entry>;
  readonly warnings: string[];

  constructor(entries: Map<string, Entry>, warnings: string[]) {
    this.#entries = entries;
    this.warnings = warnings;
  }

  has(name: string): boolean {
    return this.#entries.has(name) && this.#entries.get(name)?.value !== null;
  }

  /** A list reads as its items with commas between, and True and False as "yes" and "no". */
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

  /** Lays over these the settings that TREES holds for a work tree, by its folder or its repository's address. */
  forTree(paths: string[]): Settings {
    const trees = this.#value("TREES");
    const entry = this.#entries.get("TREES");
    if (trees === undefined || !entry) return this;
    if (!(trees instanceof Map)) throw this.#problem("TREES", "should be a dictionary");
    const chosen = paths.map((path) => trees.get(path)).find((value) => value instanceof Map) ?? [];
    const overrides = [...chosen].map(([name, value]): [string, Entry] => [name, { ...entry, value }]);
    return new Settings(new Map([...this.#entries, ...overrides]), this.warnings);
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
  const folders = [
    ...(env.RBTOOLS_CONFIG_PATH ?? "").split(delimiter).filter(Boolean),
    ...foldersUpFrom(cwd),
    homeFolder(env),
  ];
  const files = folders.map((folder) => join(folder, FILE_NAME)).filter((file) => existsSync(file));
  const entries = new Map<string, Entry>();
  const warnings: string[] = [];

  for (const file of [...new Set(files.map((path) => realpathSync(path)))].reverse()) {
    for (const [name, { line, value }] of await readRc(file, (warning) => warnings.push(warning))) {
      const earlier = entries.get(name)?.value;
      const merged = earlier instanceof Map && value instanceof Map ? new Map([...earlier, ...value]) : value;
      entries.set(name, { file, line, value: merged });
    }
  }
  return new Settings(entries, warnings);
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

/** Python's `# coding: cp1251`. Editors leave it behind when they convert a file, so valid UTF-8 outranks it. */
function codingComment(bytes: Buffer): string | undefined {
  const name = /^(?:.*\r?\n)?[ \t]*#.*?coding[:=][ \t]*([-\w]+)/.exec(bytes.toString("latin1", 0, 400))?.[1];
  return isUtf8(bytes) || /^utf-?8/i.test(name ?? "") ? undefined : name?.replace(/^latin[-_]/i, "latin");
}
