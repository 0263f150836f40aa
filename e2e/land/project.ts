import { chmod, mkdir, readdir, writeFile } from "node:fs/promises";
import { delimiter, dirname, join } from "node:path";
import type { Run, RunOptions } from "../support/commands.ts";
import type { Files, GitRepository } from "../support/gitRepository.ts";
import { test as base } from "../support/index.ts";
import type { TestRequest } from "../support/reviewRequest.ts";
import type { RequestOptions, TestServer } from "../support/testServer.ts";
import { pythonTool } from "../support/tools.ts";
import type { TestUser } from "../support/user.ts";

export { expect } from "../support/index.ts";

type Runner = (args: string[], options?: RunOptions) => Run;

/** Long enough that a change at one end does not touch the other. */
export function poem(changes: Record<number, string> = {}, ending = "\n"): string {
  return Array.from({ length: 20 }, (_, index) => (changes[index + 1] ?? `line ${index + 1}`) + ending).join(
    "",
  );
}

/** Ann's clone of a registered repository, set up to land on main. */
export class Project {
  constructor(
    readonly rb: TestServer,
    readonly ann: TestUser,
    readonly repository: GitRepository,
    /** The commands' temporary folder. */
    readonly temp: string,
    private readonly tools: { slipway: Runner; rbt: Runner },
  ) {}

  get folder(): string {
    return this.repository.workTree;
  }

  git(...args: string[]): Promise<string> {
    return this.repository.git(...args);
  }

  atOrigin(...args: string[]): Promise<string> {
    return this.git("--git-dir", this.repository.origin, ...args);
  }

  run(tool: "slipway" | "rbt", args: (string | number)[], options: RunOptions = {}): Run {
    const env = { TMPDIR: this.temp, ...options.env };
    return this.tools[tool](args.map(String), { cwd: this.folder, ...options, env });
  }

  land(args: (string | number)[] = [], options?: RunOptions): Run {
    return this.run("slipway", ["land", ...args], options);
  }

  /** Starts a branch from main, with a commit for each set of files, and leaves it checked out. */
  async branch(name: string, ...commits: Files[]): Promise<void> {
    await this.git("checkout", "-b", name, "main");
    for (const [index, files] of commits.entries())
      await this.repository.commit(files, `Step ${index + 1} of ${name}`);
  }

  /** An approved request for the current branch, made through the API, so with no record of what the server loses. */
  async approved(options: RequestOptions = {}): Promise<TestRequest> {
    const fields = { commit_id: await this.git("rev-parse", "HEAD"), ...options.fields };
    const request = await this.rb.request(this.ann, { repository: this.repository, ...options, fields });
    await this.shipIt(request.id);
    return request;
  }

  /** Posts the current branch with a real tool, and approves it. Gives the request's number. */
  async posted(tool: "slipway" | "rbt", ...args: string[]): Promise<number> {
    const result = await this.run(tool, ["post", "--publish", "--target-people", "admin", "--json", ...args]);
    if (result.exitCode !== 0) throw new Error(`${result.stdout}${result.stderr}`);
    const id = JSON.parse(String(result.stdout)).review_request_id;
    await this.shipIt(id);
    return id;
  }

  async shipIt(id: number): Promise<void> {
    await this.rb.admin.api.post(`review-requests/${id}/reviews/`, { ship_it: true, public: true });
  }

  /** Adds a commit to main, and comes back. */
  async advanceMain(files: Files, { push = true } = {}): Promise<string> {
    await this.git("checkout", "main");
    const commit = await this.repository.commit(files, "Meanwhile");
    if (push) await this.git("push");
    await this.git("checkout", "-");
    return commit;
  }

  /** Adds a commit to the origin's main that this clone has not heard of. */
  async advanceOrigin(files: Files): Promise<string> {
    const before = await this.git("rev-parse", "origin/main");
    await this.git("checkout", "--detach", before);
    const commit = await this.repository.commit(files, "A colleague's work");
    await this.git("push", "origin", "HEAD:main");
    await this.git("update-ref", "refs/remotes/origin/main", before);
    await this.git("checkout", "-");
    return commit;
  }

  /** Writes a shell script, by default as a hook of the clone. Gives its path. */
  async script(name: string, body: string, folder = join(this.folder, ".git/hooks")): Promise<string> {
    await mkdir(folder, { recursive: true });
    await writeFile(join(folder, name), `#!/bin/sh\n${body}\n`);
    await chmod(join(folder, name), 0o755);
    return join(folder, name);
  }

  /** All that a failed landing must leave alone. */
  async state(): Promise<Record<string, unknown>> {
    const [branches, head, index, files, workTrees, origin, inGitFolder] = await Promise.all([
      this.git("for-each-ref", "refs/heads", "refs/stash"),
      this.git("rev-parse", "--symbolic-full-name", "HEAD"),
      this.git("ls-files", "--stage"),
      this.git("--no-optional-locks", "status", "--porcelain", "--untracked-files=all", "--ignored"),
      this.git("worktree", "list"),
      this.atOrigin("for-each-ref"),
      readdir(join(this.folder, ".git")),
    ]);
    const unfinished = inGitFolder.filter((name) => /^(MERGE_|SQUASH_|rebase-)|\.lock$/.test(name));
    return { branches, head, index, files, workTrees, origin, unfinished };
  }
}

export const test = base.extend<{
  project(files?: Files, settings?: string, site?: TestServer): Promise<Project>;
}>({
  project: ({ rb: shared, home, slipway, rbt }, use) =>
    use(async (files = { "poem.txt": poem() }, settings = "", rb = shared) => {
      const [ann, repository] = await Promise.all([
        rb.user("ann", { first_name: "Ann", last_name: "Åberg" }),
        rb.gitRepository(files),
      ]);
      const lines = [
        `REVIEWBOARD_URL = "${rb.url}"`,
        `API_TOKEN = "${await ann.token()}"`,
        'LAND_DEST_BRANCH = "main"',
      ];
      await writeFile(
        join(home, ".reviewboardrc"),
        [...lines, 'TRACKING_BRANCH = "origin/main"', settings].join("\n"),
      );
      await mkdir(join(home, "temp"), { recursive: true });
      // To land a patch, rbt starts itself again, by name.
      const PATH = [dirname(await pythonTool("rbt")), process.env.PATH].join(delimiter);
      return new Project(rb, ann, repository, join(home, "temp"), {
        slipway,
        rbt: (args, options) => rbt(args, { ...options, env: { ...options?.env, PATH } }),
      });
    }),
});
