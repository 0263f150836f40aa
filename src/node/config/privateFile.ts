import { randomUUID } from "node:crypto";
import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { decodeText } from "../../domain/text/decode.ts";
import { homeFolder } from "./folders.ts";

const OWNER_ONLY = 0o600;

type Entries<T> = Record<string, T | undefined>;

/** A JSON file in the home folder that only the user can read. It holds a version and one table of entries. */
export class PrivateFile<T> {
  readonly #name: string;
  readonly #version: number;
  readonly #table: string;

  constructor(name: string, version: number, table: string) {
    this.#name = name;
    this.#version = version;
    this.#table = table;
  }

  async read(): Promise<Entries<T>> {
    return (await this.#load()) ?? {};
  }

  async set(key: string, value: T): Promise<void> {
    const entries = await this.#load();
    if (!entries || JSON.stringify(entries[key]) === JSON.stringify(value)) return;
    const content = { version: this.#version, [this.#table]: { ...entries, [key]: value } };
    // Write a temporary file and rename it, so that other commands never read a half-written one.
    const temporaryFile = `${this.#path}.${randomUUID()}`;
    await writeFile(temporaryFile, `${JSON.stringify(content, null, 2)}\n`, { mode: OWNER_ONLY, flag: "wx" });
    await rename(temporaryFile, this.#path);
  }

  get #path(): string {
    return join(homeFolder(), this.#name);
  }

  /** Undefined if a newer Slipway wrote the file, which we then neither use nor replace. */
  async #load(): Promise<Entries<T> | undefined> {
    try {
      const content = JSON.parse(decodeText(await readFile(this.#path)).text);
      return content.version > this.#version ? undefined : { ...content[this.#table] };
    } catch {
      return {};
    }
  }
}
