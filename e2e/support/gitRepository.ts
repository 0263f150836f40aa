import { mkdir, rm, writeFile } from "node:fs/promises";
import { devNull } from "node:os";
import { dirname, join } from "node:path";
import { execa } from "execa";

/** Contents by path; `null` deletes the file. */
export type Files = Record<string, string | Uint8Array | null>;

/** Stops Git from reading the developer's own settings. */
const GIT_ENVIRONMENT = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };

/** A bare `origin`, which the server reads, and a work tree cloned from it. */
export class GitRepository {
  /** Its id on the server. */
  id = 0;
  readonly origin: string;
  readonly workTree: string;

  constructor(
    readonly name: string,
    folder: string,
  ) {
    this.origin = join(folder, "origin.git");
    this.workTree = join(folder, "work");
  }

  /** Leaves `main` checked out, with the files in one pushed commit. */
  async initialize(files: Files): Promise<void> {
    await mkdir(this.workTree, { recursive: true });
    await this.git("init", "--bare", "--initial-branch=main", this.origin);
    await this.git("init", "--initial-branch=main");
    await this.git("config", "user.name", "Test Author");
    await this.git("config", "user.email", "author@example.com");
    await this.git("remote", "add", "origin", this.origin);
    await this.commit(files, "Start");
    await this.git("push", "--set-upstream", "origin", "main");
    await this.git("remote", "set-head", "origin", "main");
  }

  /** Runs Git in the work tree, and returns its output without the final newline. */
  async git(...args: string[]): Promise<string> {
    return (await execa("git", args, { cwd: this.workTree, env: GIT_ENVIRONMENT })).stdout;
  }

  async write(files: Files): Promise<void> {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.workTree, name);
      await mkdir(dirname(path), { recursive: true });
      await (content === null ? rm(path) : writeFile(path, content));
    }
  }

  /** Commits these files, along with anything else that has changed. Returns the commit's hash. */
  async commit(files: Files, message = "Change"): Promise<string> {
    await this.write(files);
    await this.git("add", "--all");
    await this.git("commit", "--allow-empty", "--message", message);
    return this.git("rev-parse", "HEAD");
  }

  /** Returns a patch in the format that the server accepts. `from` must have been pushed. */
  async diff(from = "origin/main", to = "HEAD"): Promise<Uint8Array> {
    const options = {
      cwd: this.workTree,
      env: GIT_ENVIRONMENT,
      encoding: "buffer",
      stripFinalNewline: false,
    } as const;
    return (await execa("git", ["diff", "--full-index", "--find-renames", from, to], options)).stdout;
  }
}
