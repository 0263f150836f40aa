/** Real repositories for the landing tests. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A file's content, a symlink's target, an executable script, or null to remove the file. */
export type Files = Record<string, string | { link: string } | { script: string } | null>;

/** Enough lines for Git to see a rename, and for edits at the two ends not to conflict. */
export function lines(word: string, { first = "first", last = "last" } = {}): string {
  return [first, ...Array.from({ length: 12 }, (_, at) => `${word} ${at}`), last, ""].join("\n");
}

/**
 * A work tree at `folder`/work. Its remotes are beside it, at relative paths, so that a copy of `folder` has
 * its own remotes.
 */
export class TestRepository {
  readonly folder: string;
  readonly root: string;

  constructor(folder: string) {
    this.folder = folder;
    this.root = join(folder, "work");
    mkdirSync(this.root, { recursive: true });
  }

  copyTo(folder: string): TestRepository {
    cpSync(this.folder, folder, { recursive: true, verbatimSymlinks: true });
    const copy = new TestRepository(folder);
    copy.succeeds("update-index -q --refresh");
    return copy;
  }

  /** `words` is split at spaces. Arguments that hold spaces follow it. */
  git(words: string, ...args: string[]): string {
    return execFileSync("git", [...words.split(" "), ...args], {
      cwd: this.root,
      encoding: "utf8",
      stdio: "pipe",
    }).trimEnd();
  }

  succeeds(words: string, ...args: string[]): boolean {
    return spawnSync("git", [...words.split(" "), ...args], { cwd: this.root }).status === 0;
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.root, name);
      rmSync(path, { recursive: true, force: true });
      if (content === null) continue;
      mkdirSync(dirname(path), { recursive: true });
      if (typeof content === "string") writeFileSync(path, content);
      else if ("link" in content) symlinkSync(content.link, path);
      else writeFileSync(path, `#!/bin/sh\n${content.script}\n`, { mode: 0o755 });
    }
  }

  commit(message: string): void {
    this.git("add --all");
    this.git("commit --quiet --allow-empty --no-verify --message", message);
  }

  /**
   * Each ref with its tree and its number of parents, which can be compared between two landings whose commit
   * IDs differ.
   */
  refs(gitDir = ".git"): string[] {
    return this.git(`--git-dir=${gitDir} for-each-ref`, "--format=%(refname) %(tree) %(numparent)").split(
      "\n",
    );
  }
}
