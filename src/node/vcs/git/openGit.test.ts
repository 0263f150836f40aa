import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, afterEach, beforeEach, expect, test, vi } from "vitest";
import { splitSections } from "../../../domain/patch/sections.ts";
import { readChange } from "../../../workflows/post/change.ts";
import { openWorkTree } from "../detect.ts";

vi.setConfig({ testTimeout: 30_000, hookTimeout: 30_000 });
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "slipway-git-")));
const LINES = "one\n\ntwo\nthree\nfour\nfive\nsix\n";
let root: string;

const git = (...args) => execFileSync("git", args, { cwd: root, stdio: "pipe" }).toString().trim();
const pathsIn = (patch) => splitSections(patch).map(({ path }) => path);

function commit(files, message = "Change") {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  git("add", "--all");
  git("commit", "--allow-empty", "-m", message);
  return git("rev-parse", "HEAD");
}

async function read({ cwd = root, revisions = [], options = {}, history = "none", ...query } = {}) {
  const workTree = await openWorkTree({ cwd });
  const range = await workTree.resolve({ revisions, ...query });
  const change = await readChange(workTree, range, options, history);
  return { ...change, paths: pathsIn(change.diff), message: await workTree.message(range) };
}

beforeEach(() => {
  vi.stubEnv("GIT_CONFIG_GLOBAL", devNull);
  vi.stubEnv("GIT_CONFIG_NOSYSTEM", "1");
  root = mkdtempSync(join(scratch, "tree-"));
  git("init", "--initial-branch=main");
  git("config", "user.name", "Ann");
  git("config", "user.email", "ann@example.com");
  git("remote", "add", "origin", "https://example.com/gate.git");
  git("update-ref", "refs/remotes/origin/main", commit({ "a.txt": LINES, "sub/b.txt": "b\n" }, "Start"));
  git("checkout", "-b", "topic");
  commit({ "a.txt": LINES.replace("two", "2"), "sub/b.txt": "B\n", "sub/é.txt": "new\n" }, "Café\n\nBody");
});
afterEach(() => vi.unstubAllEnvs());
afterAll(() => rmSync(scratch, { recursive: true }));

test("personal settings change neither the patch nor the message", async () => {
  const plain = await read({ history: "required" });
  writeFileSync(join(scratch, "attributes"), "a.txt diff=shout\nb.txt -diff\n");
  writeFileSync(join(scratch, "order"), "sub/*\n");
  const settings = `color.ui=always diff.noprefix=true diff.mnemonicPrefix=true diff.context=0 diff.external=false
    diff.shout.textconv=rev diff.suppressBlankEmpty=true diff.relative=true diff.orderFile=${scratch}/order
    core.attributesFile=${scratch}/attributes core.quotePath=true core.abbrev=4 log.showSignature=true
    log.date=relative format.pretty=oneline i18n.logOutputEncoding=latin1`;
  for (const setting of settings.split(/\s+/)) git("config", ...setting.split("="));
  vi.stubEnv("GIT_DIFF_OPTS", "--unified=0");
  expect(await read({ history: "required" })).toEqual(plain);
  expect(plain.message).toBe("Café\n\nBody");
});

test("a subfolder, a linked work tree and a detached HEAD all give the whole change", async () => {
  const whole = await read();
  expect(whole.paths).toEqual(["a.txt", "sub/b.txt", "sub/é.txt"]);
  git("worktree", "add", "--detach", `${root}-linked`);
  expect(await read({ cwd: join(root, "sub") })).toEqual(whole);
  expect(await read({ cwd: join(`${root}-linked`, "sub") })).toEqual(whole);
});

test("a submodule's change is left out by name, and can be posted from inside it", async () => {
  git("-c", "protocol.file.allow=always", "submodule", "add", "--branch", "main", root, "lib");
  commit({});
  const outer = await read();
  expect(outer.paths).not.toContain("lib");
  expect(outer.warnings).toEqual([expect.stringContaining("submodule lib is left out")]);
  expect(
    (await read({ cwd: join(root, "lib/sub"), branch: "origin/topic", parent: "main" })).paths,
  ).toContain("a.txt");
});

test("upstream's new commits stay out, however the range is typed", async () => {
  const { diff, baseCommitId } = await read();
  git("checkout", "main");
  git("update-ref", "refs/remotes/origin/main", commit({ "upstream.txt": "theirs\n" }));
  git("checkout", "topic");
  for (const revisions of [[], ["origin/main..HEAD"], ["main...topic"], ["main", "HEAD"], ["HEAD^!"]]) {
    expect(await read({ revisions })).toMatchObject({ diff, baseCommitId, parentDiff: undefined });
  }
});

test("a parent that the server lacks goes up as a parent diff", async () => {
  git("checkout", "-b", "second");
  commit({ "c.txt": "c\n" });
  const change = await read({ parent: "topic" });
  expect([change.paths, pathsIn(change.parentDiff).length]).toEqual([["c.txt"], 3]);
  expect(change.baseCommitId).toBe(git("rev-parse", "origin/main"));
});

test("the tracked branch is preferred to the main line", async () => {
  git("update-ref", "refs/remotes/origin/release", "HEAD");
  git("branch", "--set-upstream-to", "origin/release");
  commit({ "c.txt": "c\n" });
  expect((await read()).paths).toEqual(["c.txt"]);
  expect((await read({ trackingBranch: "origin/main" })).paths).toHaveLength(4);
});

test("a main line of any name is found by the remote's HEAD", async () => {
  git("update-ref", "refs/remotes/origin/trunk", "main");
  git("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/trunk");
  const workTree = await openWorkTree({ cwd: root });
  expect((await workTree.resolve({ revisions: [] })).baseName).toBe("origin/trunk");
});

test("a hook in a bare repository can post a range", async () => {
  git("clone", "--bare", root, `${root}.git`);
  expect((await read({ cwd: `${root}.git`, revisions: ["main..topic"] })).diff).toEqual((await read()).diff);
});

test("includes and excludes go by the current folder, past a file that became a symlink", async () => {
  rmSync(join(root, "a.txt"));
  symlinkSync("sub/b.txt", join(root, "a.txt"));
  commit({});
  const paths = async (options) => (await read({ cwd: join(root, "sub"), options })).paths;
  expect(await paths({ exclude: ["b.*"] })).toEqual(["a.txt", "a.txt", "sub/é.txt"]);
  expect(await paths({ include: ["b.txt", "sub/é.txt"] })).toEqual(["sub/b.txt", "sub/é.txt"]);
  expect(await paths({ include: ["."], exclude: ["/*é*"] })).toEqual(["sub/b.txt"]);
});

test("a rename is found unless that is turned off", async () => {
  git("mv", "a.txt", "z.txt");
  commit({});
  expect((await read({ revisions: ["HEAD"] })).paths).toEqual(["z.txt"]);
  expect((await read({ revisions: ["HEAD"], options: { noRenames: true } })).paths).toEqual([
    "a.txt",
    "z.txt",
  ]);
});

test("a first commit is posted squashed", async () => {
  expect(await read({ revisions: ["main"], history: "preferred" })).toMatchObject({
    paths: ["a.txt", "sub/b.txt"],
    message: "Start",
  });
});

test("an empty commit drops out of an unbroken history", async () => {
  const first = git("rev-parse", "HEAD");
  commit({});
  const last = commit({ "c.txt": "c\n" });
  commit({});
  const { commits } = await read({ history: "required" });
  expect(commits.map(({ id, parentId }) => [parentId, id])).toEqual([
    [git("rev-parse", "main"), first],
    [first, last],
  ]);
});

test("a revision dressed as an option is refused", async () => {
  await expect(read({ revisions: ["--all"] })).rejects.toThrow("not a valid revision");
  await expect(read({ parent: "--output=x" })).rejects.toThrow("not a valid revision");
});

/** Moves the test into a clone of its repository, in which main has gone on since topic began. */
function cloneWith(...options) {
  git("checkout", "main");
  commit({ "later.txt": "later\n" });
  git("checkout", "topic");
  git("config", "uploadpack.allowFilter", "true");
  git("clone", "--no-single-branch", ...options, `file://${root}`, `${root}-clone`);
  root = `${root}-clone`;
}

const CHANGED = ["a.txt", "sub/b.txt", "sub/é.txt"];

test("a shallow clone gives the commit's own change, or says what it lacks", async () => {
  cloneWith("--depth=1");
  const queries = [
    { revisions: ["HEAD"] },
    { revisions: ["HEAD^!"] },
    { revisions: ["HEAD~1..HEAD"] },
    { revisions: ["origin/main..HEAD"] },
    { trackingBranch: "origin/main" },
  ];
  for (const query of queries) await expect(read(query)).rejects.toThrow(/is shallow.*git fetch --deepen/);

  git("fetch", "--deepen=1");
  for (const query of queries) expect((await read(query)).paths).toEqual(CHANGED);
  expect((await read({ revisions: ["HEAD^"] })).paths, "a true first commit").toEqual(["a.txt", "sub/b.txt"]);
});

test("a shallow clone does not pass an older fork off as the newest", async () => {
  git("checkout", "main");
  const merged = commit({ "later.txt": "later\n" });
  git("checkout", "topic");
  git("merge", "main");
  git("checkout", "-b", "side", "origin/main");
  commit({ "side.txt": "side\n" });
  git("checkout", "main");
  vi.stubEnv("GIT_COMMITTER_DATE", "2099-01-01T00:00:00Z");
  const cut = commit({ "latest.txt": "latest\n" });
  git("merge", "side");
  git("checkout", "topic");
  expect((await read({ trackingBranch: "main" })).paths).toEqual(CHANGED);

  for (const boundary of [cut, `${cut}\n${merged}`]) {
    writeFileSync(join(root, ".git/shallow"), `${boundary}\n`);
    await expect(read({ trackingBranch: "main" })).rejects.toThrow("is shallow");
  }
});

test("a partial clone fetches what it lacks, or says that it cannot", async () => {
  cloneWith("--filter=blob:none");
  const address = git("config", "remote.origin.url");
  git("config", "remote.origin.url", `${address}-gone`);
  await expect(read({ revisions: ["HEAD"] })).rejects.toThrow("partial clone");
  git("config", "remote.origin.url", address);
  expect((await read({ revisions: ["HEAD"] })).paths).toEqual(CHANGED);
});

test("grafts and replace refs do not change what is posted", async () => {
  const tip = commit({ "c.txt": "c\n" });
  const both = async () => [await read({ revisions: ["HEAD"] }), await read({ history: "required" })];
  const real = await both();
  git("replace", "--graft", "HEAD");
  expect(await both()).toEqual(real);
  git("replace", "--delete", tip);
  writeFileSync(join(root, ".git/info/grafts"), `${tip}\n`);
  expect(await both()).toEqual(real);
});

test("where a branch is asked for, a tag of its name does not stand in", async () => {
  git("branch", "lower");
  commit({ "c.txt": "c\n" });
  git("tag", "origin/main");
  git("branch", "origin/main", "lower");
  git("tag", "lower", "main");
  git("tag", "topic", "heads/lower");
  expect((await read()).paths).toEqual(["a.txt", "c.txt", "sub/b.txt", "sub/é.txt"]);
  expect((await read({ branch: "topic", parent: "lower" })).paths).toEqual(["c.txt"]);
  // A revision means what it means to Git.
  expect(await read({ revisions: ["topic"] })).toMatchObject({
    paths: CHANGED,
    warnings: [expect.stringContaining("write heads/topic")],
  });
});

test("a remote is known by the addresses that Git rewrites it to", async () => {
  git("remote", "set-url", "origin", "work:team/gate.git");
  git("config", "url.https://wrong.example/.insteadOf", "work:");
  git("config", "url.https://Git.example/team/.insteadOf", "work:team/");
  git("config", "--add", "url.https://Git.example/team/.insteadOf", "other:");
  git("config", "url.git@push.example:.pushInsteadOf", "work:");
  const { repositoryPaths } = await (await openWorkTree({ cwd: root })).describe();
  expect(repositoryPaths.slice(0, -1)).toEqual([
    "work:team/gate.git",
    git("remote", "get-url", "origin"),
    git("remote", "get-url", "--push", "origin"),
  ]);
});
