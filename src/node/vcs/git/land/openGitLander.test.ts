import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { BranchChange, LandJob, PatchChange } from "../../../../workflows/land/lander.ts";
import { openGitLander } from "./openGitLander.ts";

vi.setConfig({ testTimeout: 60_000 });

let folder: string;
let cwd: string;
const git = (...args: string[]) =>
  execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" }).trimEnd();
const text = (word: string, last = "end") =>
  `${Array.from({ length: 12 }, (_, at) => `${word} ${at}\n`).join("")}${last}\n`;

function commit(files: Record<string, string | null>) {
  for (const [name, content] of Object.entries(files)) {
    rmSync(join(cwd, name), { recursive: true, force: true });
    if (content === null) continue;
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  git("add", "--all");
  git("commit", "--allow-empty", "--message", "Change");
}

function start(...options: string[]) {
  cwd = mkdtempSync(join(folder, "work "));
  git("init", "--initial-branch=main", ...options);
  commit({ a: text("a"), b: text("b"), c: text("c"), "dir/d": text("d") });
  git("checkout", "-b", "topic");
}

const patch = (range = "main...topic", ...options: string[]) => ({
  diff: execFileSync("git", ["diff", "--full-index", "-M", ...options, range], { cwd }),
  binaries: [],
});
const request = { requestId: 1, requestUrl: "https://reviews.example.com/r/1/" };
const asPatch = (reviewed = patch()): PatchChange => ({
  ...request,
  kind: "patch",
  reviewed,
  commits: [{ message: "Landed" }],
});
const asBranch = (reviewed = patch()): BranchChange => ({
  ...request,
  kind: "merge",
  reviewed,
  branch: "topic",
  tip: git("rev-parse", "topic"),
  commit: { message: "Landed" },
});

async function land(change: PatchChange | BranchChange, job: Partial<LandJob> = {}) {
  const lander = await openGitLander({ cwd });
  const defaults = { destination: "main", push: false, allowUnreviewed: false, dryRun: false };
  return (await lander.land({ ...defaults, changes: [change], ...job })).changes[0];
}

function onMain(action: () => void) {
  git("checkout", "main");
  action();
  git("checkout", "topic");
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "slipway-lander-"));
  const env = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1", EMAIL: "ann@example.com" };
  for (const [name, value] of Object.entries({ ...env, GIT_AUTHOR_NAME: "Ann", GIT_COMMITTER_NAME: "Ann" }))
    vi.stubEnv(name, value);
  start();
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

test.each(["sha1", "sha256"])(
  "lands every kind of file change exactly and once, with %s and any settings",
  async (format) => {
    start(`--object-format=${format}`);
    rmSync(join(cwd, "c"));
    symlinkSync("a", join(cwd, "c"));
    commit({
      a: text("a", "changed "),
      copy: text("a", "copied"),
      b: null,
      "b/in": "x",
      dir: text("d"),
      'q"é\t *': "",
      "-n": "\n\n",
    });
    const change = asPatch(patch("main...topic", "-C"));
    for (const setting of [
      "apply.whitespace=fix",
      "core.quotePath=false",
      "color.ui=always",
      "diff.noprefix=true",
    ]) {
      git("config", ...setting.split("="));
    }
    const first = await land(change);
    expect(git("rev-parse", "main^{tree}")).toBe(git("rev-parse", "topic^{tree}"));
    expect(await land(change)).toEqual({ ...first, alreadyLanded: true });
  },
);

test("names only the files that conflict, and lets a deletion that both sides made pass", async () => {
  commit({ a: text("a", "ours"), b: text("b", "ours"), c: null, new: "ours\n" });
  onMain(() => commit({ b: text("b", "theirs"), c: null, new: "theirs\n" }));
  await expect(land(asPatch())).rejects.toThrow('"main" in:\n  b\n  new\nBring');
});

test("refuses a series that does not add up to the reviewed diff", async () => {
  commit({ a: text("a", "seen") });
  const reviewed = patch();
  commit({ b: text("b", "unseen") });
  const commits = ["topic~2..topic~1", "topic~1..topic"].map((range) => ({
    message: "One",
    patch: patch(range),
  }));
  await expect(land({ ...asPatch(reviewed), commits })).rejects.toThrow(
    /series of commits differs.*\n {2}b\n/,
  );
});

test("does not believe a blob hash over the lines that reviewers saw", async () => {
  commit({ a: text("a", "harmful") });
  const diff = Buffer.from(patch().diff.toString().replace("+harmful", "+harmless"));
  await expect(land(asBranch({ diff, binaries: [] }))).rejects.toThrow(/differs.*\n {2}a\n/);
  await expect(land(asPatch({ diff, binaries: [] }))).rejects.toThrow("blob hashes name:\n  a\n");
});

test("does not believe a blob hash over the binary file that reviewers saw", async () => {
  commit({ picture: "\0harmful" });
  const reviewed = { ...patch(), binaries: [{ path: "picture", content: Buffer.from("\0harmless") }] };
  await expect(land({ ...asBranch(), reviewed })).rejects.toThrow(/differs.*\n {2}picture\n/);
  await expect(land({ ...asPatch(), reviewed })).rejects.toThrow("blob hashes name:\n  picture\n");
});

test("a branch follows a rename on the destination", async () => {
  commit({ a: text("a", "changed") });
  onMain(() => commit({ a: null, moved: text("a") }));
  await land(asBranch());
  expect(git("show", "main:moved")).toContain("changed");
});

test("a branch may still hold the commits of a parent that was squashed", async () => {
  commit({ a: text("a", "parent") });
  commit({ b: text("b", "child") });
  onMain(() => commit({ a: text("a", "parent") }));
  expect(await land(asBranch(patch("topic^..topic")))).toMatchObject({
    unreviewed: [],
    alreadyLanded: false,
  });
});

test("points to the patch when only the commits of a squashed parent conflict", async () => {
  commit({ new: "parent\n" });
  commit({ new: "child\n" });
  onMain(() => commit({ new: "parent\n", other: "" }));
  await expect(land(asBranch(patch("topic^..topic")))).rejects.toThrow("Or land the patch on the server");
});

test("a failed landing in a submodule leaves its files alone", async () => {
  commit({ a: "new\n" });
  const inner = cwd;
  start();
  git("-c", "protocol.file.allow=always", "submodule", "add", inner, "sub");
  cwd = join(cwd, "sub");
  git("branch", "main", "origin/main");
  git("config", "extensions.worktreeConfig", "true");
  writeFileSync(git("rev-parse", "--git-path", "hooks/pre-commit"), "#!/bin/sh\ncat a; exit 1\n", {
    mode: 0o755,
  });
  await expect(land(asPatch())).rejects.toThrow(/did not commit.*\nnew/);
  expect(git("status", "--short", "--branch")).toBe("## topic...origin/topic");
});

test("lands from a linked work tree on a detached HEAD", async () => {
  commit({ a: "new\n" });
  git("worktree", "add", "--detach", join(folder, "linked"), "topic");
  cwd = join(folder, "linked");
  await land(asBranch());
  expect(git("status", "--short", "--branch")).toBe("## main");
  expect(git("worktree", "list").split("\n")).toHaveLength(2);
});

test("will not rebase away what was edited into an unpushed merge", async () => {
  commit({ a: "new\n" });
  const change = asPatch();
  git("clone", "--bare", cwd, join(folder, "origin.git"));
  git("remote", "add", "origin", join(folder, "origin.git"));
  git("checkout", "--detach", "main");
  commit({ theirs: "x\n" });
  git("push", "origin", "HEAD:main");
  onMain(() => {
    git("merge", "--no-ff", "--no-commit", "topic");
    commit({ "by hand": "precious\n" });
  });
  await expect(land(change, { push: true })).rejects.toThrow("do not rebase cleanly");
  expect(git("show", "main:by hand")).toBe("precious");
});
