import type { Git } from "./git.ts";

export interface ConfigEntry {
  /** In lower case, except for the middle part of a key such as "branch.Main.remote". */
  key: string;
  value: string;
  /** The file that sets it, which may be relative to the work tree. */
  file?: string;
}

/** A repository's settings at one moment, from all of Git's files. */
export class GitConfig {
  readonly entries: ConfigEntry[];

  constructor(entries: ConfigEntry[]) {
    this.entries = entries;
  }

  static async read(git: Git): Promise<GitConfig> {
    const listed = await git.text(["config", "--list", "--show-origin", "-z"]);
    const found = listed.matchAll(/(?:file:([^\0]*)|[^\0]*)\0([^\n\0]+)(?:\n([^\0]*))?\0/g);
    // A key without "=" means true.
    return new GitConfig([...found].map(([, file, key = "", value = "true"]) => ({ key, value, file })));
  }

  get(key: string): string | undefined {
    return this.all(key).at(-1);
  }

  all(key: string): string[] {
    return this.entries.filter((entry) => entry.key === key).map(({ value }) => value);
  }

  isOn(key: string): boolean {
    return /^(true|yes|on|1)$/i.test(this.get(key) ?? "");
  }

  matching(pattern: RegExp): ConfigEntry[] {
    return this.entries.filter(({ key }) => pattern.test(key));
  }

  get remotes(): string[] {
    return [...new Set(this.entries.flatMap(({ key }) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []))];
  }
}
