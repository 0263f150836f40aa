import { existsSync } from "node:fs";
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, type Project, poem, test } from "./project.ts";

const EVERYTHING = ["--recursive", "--push", "--close"];
/** Hooks and filters also run in the temporary work tree, whose `.git` is a link. */
const IN_REAL_REPOSITORY = "[ ! -L .git ]";
const MOVING_MAIN = `${IN_REAL_REPOSITORY} && [ "$1" = prepared ] && grep -q refs/heads/main`;

/** A branch whose request depends on another, so that a fault can come halfway through a stack. */
async function stackIn(project: Project) {
  await project.branch("first", { "first.txt": "1\n" });
  const first = await project.approved({ summary: "First" });
  await project.branch("topic", { "poem.txt": poem({ 2: "second" }), "topic.dat": "t\n" });
  const second = await project.approved({ summary: "Second", fields: { depends_on: first.id } });
  await project.repository.write({ "notes.txt": "untracked\n" });
  return { first, second, tip: await project.git("rev-parse", "topic") };
}

async function expectRefusal(project: Project, message: string | RegExp, args = EVERYTHING): Promise<void> {
  const before = await project.state();
  const { exitCode, stderr } = await project.land(args);
  expect(stderr).toMatch(message);
  expect(exitCode).toBe(1);
  expect(await project.state()).toEqual(before);
  expect(await readdir(project.temp)).toEqual([]);
}

/** The command that a failure offers, as arguments. */
function offeredArguments(stderr: unknown): string[] {
  return /^ {2}slipway land (.+)$/m.exec(String(stderr))?.[1]?.split(" ") ?? ["no command was offered"];
}

test("a fault at any step up to the move leaves everything as it was", async ({ project: create, home }) => {
  const project = await create();
  const { first } = await stackIn(project);
  const inGit = (name: string): string => join(project.folder, ".git", name);
  async function withSetting(name: string, value: string, message: string | RegExp): Promise<void> {
    const config = await readFile(inGit("config"));
    await project.git("config", name, value);
    await expectRefusal(project, message);
    await writeFile(inGit("config"), config);
  }
  async function withHook(name: string, body: string, message: string | RegExp): Promise<void> {
    const hook = await project.script(name, body);
    await expectRefusal(project, message);
    await rm(hook);
  }

  await test.step("fetching", async () => {
    await withSetting("remote.origin.uploadpack", "false", 'Could not fetch "main" from origin');
  });
  await test.step("committing", async () => {
    await withHook("pre-commit", "echo lint failed; exit 1", /did not commit.*\nlint failed/);
    await withHook("commit-msg", '! grep -q Second "$1"', /did not commit.*\nA hook refused it/);
    await withHook(
      "pre-commit",
      "echo more >> first.txt; git add first.txt",
      /hook changed.*\n {2}first.txt/,
    );
    await project.git("config", "gpg.program", "false");
    await withSetting("commit.gpgSign", "true", "failed to sign");
  });
  await test.step("moving the branch", async () => {
    await withHook("reference-transaction", `${MOVING_MAIN} && exit 1; exit 0`, 'Git could not move "main"');
  });
  await test.step("writing the files", async () => {
    await writeFile(inGit("info/attributes"), "first.txt filter=broken\n");
    await project.git("config", "filter.broken.clean", "cat");
    await project.git("config", "filter.broken.smudge", `! ${IN_REAL_REPOSITORY} && cat`);
    await withSetting("filter.broken.required", "true", 'Git could not move "main"');
    await rm(inGit("info/attributes"));

    await writeFile(inGit("info/exclude"), "first.txt\n");
    await project.repository.write({ "first.txt": "mine\n" });
    await expectRefusal(project, /would be overwritten.*\n\tfirst.txt/);
    expect(await readFile(join(project.folder, "first.txt"), "utf8")).toBe("mine\n");
    await project.repository.write({ "first.txt": null });
  });
  await test.step("starting", async () => {
    await project.git("worktree", "add", join(home, "other"), "main");
    await expectRefusal(project, `checked out in another work tree, ${join(home, "other")}`);
    await project.git("worktree", "remove", join(home, "other"));
    await project.repository.write({ "poem.txt": "unsaved\n" });
    await expectRefusal(project, "Working directory is not clean");
    await project.git("checkout", "poem.txt");
  });
  await test.step("merging, after the dependency has applied", async () => {
    await rm(join(project.folder, "notes.txt"));
    await project.advanceMain({ "poem.txt": poem({ 2: "other" }) });
    await expectRefusal(project, /conflicts with "main" in:\n {2}poem.txt\n/);
  });
  expect((await first.read()).status).toBe("pending");
});

test("a commit made on the destination meanwhile is not lost", async ({ project: create }) => {
  const project = await create();
  await stackIn(project);
  await project.script(
    "post-commit",
    `git --git-dir "${project.folder}/.git" update-ref refs/heads/main first`,
  );
  const { exitCode, stderr } = await project.land(EVERYTHING);
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining('"main" moved while')]);
  expect(await project.git("rev-parse", "main")).toBe(await project.git("rev-parse", "first"));
});

test("Ctrl-C or a kill leaves the repository as it was, or fully landed", async ({
  project: create,
  home,
}) => {
  const project = await create();
  const { second, tip } = await stackIn(project);
  const [reached, released] = [join(home, "reached"), join(home, "released")];
  const pause = `touch ${reached}; while [ ! -e ${released} ]; do sleep 0.02; done`;
  const again = ["topic", "-r", second.id, ...EVERYTHING];

  async function signalIn(hook: string, condition: string, signal: NodeJS.Signals): Promise<string> {
    await Promise.all([reached, released].map((file) => rm(file, { force: true })));
    const script = await project.script(hook, `if ${condition}; then ${pause}; fi`);
    const landing = project.land(again, { detached: true });
    await expect.poll(() => existsSync(reached), { intervals: [20] }).toBe(true);
    process.kill(-Number(landing.pid), signal);
    await writeFile(released, "");
    const { exitCode, stderr } = await landing;
    expect(exitCode).not.toBe(0);
    await rm(script);
    return String(stderr);
  }

  const before = await project.state();
  const inSecondCommit = 'grep -q Second "$1"';
  expect(await signalIn("commit-msg", inSecondCommit, "SIGINT")).toContain(
    "Interrupted.\nNothing was landed",
  );
  expect(await project.state()).toEqual(before);
  expect(await readdir(project.temp)).toEqual([]);
  await signalIn("commit-msg", inSecondCommit, "SIGKILL");
  expect(await project.state()).toEqual(before);

  // By now Git has written the files, and is about to move the branch.
  await signalIn("reference-transaction", MOVING_MAIN, "SIGKILL");
  await expect.poll(async () => (await project.state()).head).toBe("refs/heads/main");
  const landed = await project.state();
  expect(landed).toMatchObject({ files: "?? notes.txt", origin: before.origin, unfinished: [] });
  expect(await project.git("log", "--first-parent", "--format=%s")).toBe("Second\nFirst\nStart");
  expect(await project.git("rev-parse", "topic")).toBe(tip);

  expect(await signalIn("pre-push", "true", "SIGINT")).toMatch(/Interrupted.*Still to do:\n {2}Push "main"/s);
  await signalIn("pre-push", "true", "SIGKILL");
  expect(await project.state()).toEqual(landed);

  expect((await project.land(again)).exitCode).toBe(0);
  expect(await project.atOrigin("log", "--first-parent", "--format=%s")).toBe("Second\nFirst\nStart");
  expect(await readdir(project.temp), "the next run sweeps up after a killed one").toEqual([]);
  expect(existsSync(join(project.folder, ".git/slipway"))).toBe(false);
});

test("after a failed push, close or deletion, the branch remains and the offered command finishes", async ({
  project: create,
}) => {
  const project = await create();
  const { first, second, tip } = await stackIn(project);
  const gate = await project.script(
    "pre-receive",
    "echo frozen; exit 1",
    join(project.repository.origin, "hooks"),
  );

  const rejected = await project.land(EVERYTHING);
  expect(rejected.exitCode).toBe(1);
  expect(rejected.stderr).toMatch(/The push to origin failed: remote: frozen.*The change is on your "main"/s);
  expect(await project.git("rev-parse", "topic")).toBe(tip);
  expect((await second.read()).status).toBe("pending");
  await rm(gate);
  await rm(join(project.folder, "notes.txt"));
  const colleague = await project.advanceOrigin({ "theirs.txt": "x\n" });

  const readOnly = await project.ann.token({ resources: { "*": { allow: ["GET"], block: ["*"] } } });
  const unclosed = await project.land([...offeredArguments(rejected.stderr), "--api-token", readOnly]);
  expect([unclosed.exitCode, unclosed.stderr]).toEqual([1, expect.stringContaining("could not be closed")]);
  expect(await project.atOrigin("log", "--first-parent", "--format=%s")).toBe(
    "Second\nFirst\nA colleague's work\nStart",
  );
  expect(await project.atOrigin("rev-parse", "main~2")).toBe(colleague);
  expect(await project.git("rev-parse", "topic")).toBe(tip);

  const lock = join(project.folder, ".git/refs/heads/topic.lock");
  await writeFile(lock, "");
  const undeleted = await project.land(offeredArguments(unclosed.stderr));
  expect([undeleted.exitCode, undeleted.stderr]).toEqual([
    1,
    expect.stringContaining("could not be deleted"),
  ]);
  for (const [request, revision] of [
    [first, "main^"],
    [second, "main"],
  ] as const) {
    const close_description = `Pushed to main (${await project.atOrigin("rev-parse", revision)})`;
    expect(await request.read()).toMatchObject({ status: "submitted", close_description });
  }
  await rm(lock);

  expect((await project.land(offeredArguments(undeleted.stderr))).exitCode).toBe(0);
  expect(await project.git("branch", "--list", "topic")).toBe("");
  expect(await project.git("rev-parse", "main")).toBe(await project.atOrigin("rev-parse", "main"));
});
