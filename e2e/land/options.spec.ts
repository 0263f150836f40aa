import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { expect, poem, test } from "./project.ts";

test("settings give the defaults, each --no- form overrides one, and a dry run changes nothing", async ({
  project: create,
}) => {
  const settings = "LAND_PUSH = True\nLAND_SQUASH = True\nLAND_CLOSE = True\nLAND_DELETE_BRANCH = False";
  const project = await create(undefined, settings);
  await project.branch("topic", { "a.txt": "a\n" });
  const request = await project.approved({ summary: "Add \u001b[31ma" });
  await project.script("pre-commit", "exit 1");
  const before = await project.state();
  async function steps(...args: string[]): Promise<string[]> {
    const { stdout, exitCode } = await project.land(["--dry-run", ...args]);
    expect(exitCode).toBe(0);
    expect(stdout).toContain(`Reviewed at ${project.rb.url}r/${request.id}/`);
    expect(stdout).not.toContain("\u001b");
    return [...String(stdout).matchAll(/^ {2}\d\. (\w+)/gm)].map(([, verb = ""]) => verb);
  }

  expect(await steps()).toEqual(["Squash", "Move", "Push", "Close"]);
  expect(await steps("--no-squash", "--no-close", "--delete-branch")).toEqual([
    "Merge",
    "Move",
    "Push",
    "Delete",
  ]);
  expect(await steps("-n", "-r", `${project.rb.url}r/${request.id}/diff/1/`)).toEqual(["Apply", "Move"]);
  expect(await project.state()).toEqual(before);
  expect((await request.read()).status).toBe("pending");
});

test("what cannot work is refused, with the cause", async ({ project: create, rb }) => {
  const project = await create();
  await project.branch("topic", { "a.txt": "a\n" });
  const [{ id }, foreign] = await Promise.all([
    project.approved(),
    rb.change(project.ann, {}, { "b.txt": "b\n" }),
  ]);
  await project.shipIt(foreign.id);
  await project.git("branch", "lonely", "main");
  const before = await project.state();
  const cases: [(string | number)[], string, number?][] = [
    [["--dest", "topic"], "cannot land on itself"],
    [["--dest", "ma*"], 'no branch called "ma*"'],
    [["nowhere"], 'no commit or branch called "nowhere"'],
    [["--close"], "--close needs --push"],
    [["--dest", "lonely", "--push"], "has no remote to push to"],
    [["lonely"], "Name it with -r ID --local"],
    [["lonely", "-r", id], "differs from the published diff"],
    [["-r", 99999999], "There is no review request 99999999"],
    [["-r", foreign.id], "is for the repository"],
    [["-r", `${rb.url}r/${id}/diff/2/`], "Only the latest diff can land"],
    [["-r", `${rb.url}r/${id}/diff/1-2/`], "An interdiff cannot be landed", 2],
  ];
  for (const [args, message, code = 1] of cases) {
    const { exitCode, stdout } = await project.land([...args, "--json"]);
    expect([exitCode, JSON.parse(String(stdout))]).toMatchObject([
      code,
      { status: "failed", errors: [expect.stringContaining(message)] },
    ]);
  }
  expect(await project.state()).toEqual(before);
});

test("--edit keeps # lines, and keeps the message when the landing fails", async ({
  project: create,
  home,
}) => {
  const project = await create();
  await project.branch("topic", { "a.txt": "a\n" });
  await project.approved({ summary: "Plain", description: "# From the request" });
  await project.git("config", "commit.cleanup", "strip");
  const editWith = async (body: string) =>
    project.land(["--edit"], {
      env: { RBTOOLS_EDITOR: undefined, VISUAL: `"${await project.script("my editor", body, home)}" --wait` },
    });
  const before = await project.state();

  expect((await editWith(': > "$2"')).stderr).toContain("is empty");
  expect((await editWith("exit 1")).stderr).toContain("did not end normally");
  const hook = await project.script("commit-msg", "exit 1");
  const failed = await editWith('echo "Hard-won words" >> "$2"');
  const kept = /Your message is kept in (.+)/.exec(String(failed.stderr))?.[1] ?? "";
  expect(await readFile(kept, "utf8")).toContain("Hard-won words");
  expect(await project.state()).toEqual(before);

  await rm(hook);
  // As Notepad saves it.
  expect(
    (
      await editWith(
        String.raw`printf '\357\273\277Mine é\r\n\r\n#42\r\n' > "$2.new"; tail -n +3 "$2" >> "$2.new"; mv "$2.new" "$2"`,
      )
    ).exitCode,
  ).toBe(0);
  expect(await project.git("log", "-1", "--format=%B")).toMatch(
    /^Mine é\n\n#42\n# From the request\n\nReviewed at/,
  );
});

test("the user's hooks see the change and their tools, and commits are signed", async ({
  project: create,
  home,
  run,
}) => {
  const project = await create({
    "poem.txt": poem(),
    "sub/file.txt": "s\n",
    ".gitignore": "tools/\n.hooks/\n",
  });
  await project.branch("topic", { "a.txt": "a\n" });
  const request = await project.approved();
  await project.script(
    "lint",
    `git add --all; git diff --cached --name-only > ${home}/seen; cat a.txt poem.txt`,
    join(project.folder, "tools"),
  );
  await project.script("pre-commit", "tools/lint", join(project.folder, ".hooks"));
  await project.script("commit-msg", 'echo "Change-Id: I123" >> "$1"', join(project.folder, ".hooks"));
  const signer = await project.script(
    "signer",
    String.raw`cat > /dev/null; printf '\n[GNUPG:] SIG_CREATED \n' >&2; echo sealed`,
    home,
  );
  await project.git("config", "core.hooksPath", ".hooks");
  // Many people choose their identity and key by the repository's folder.
  await run("git", [
    "config",
    "--global",
    `includeIf.gitdir:${project.folder}/.path`,
    join(home, "work.config"),
  ]);
  await run("git", ["config", "--file", join(home, "work.config"), "commit.gpgSign", "true"]);
  await project.git("config", "gpg.program", signer);
  await project.git("config", "merge.ff", "false");

  for (const args of [["-r", request.id], ["--squash", "--no-delete-branch"], []]) {
    const { exitCode, stderr } = await project.land(args, { cwd: join(project.folder, "sub") });
    expect([exitCode, stderr]).toEqual([0, ""]);
    expect(await readFile(join(home, "seen"), "utf8")).toBe("a.txt\n");
    expect(await project.git("cat-file", "commit", "main")).toMatch(/gpgsig sealed.*Change-Id: I123/s);
    expect(await project.git("diff", "--name-only", "origin/main", "main")).toBe("a.txt");
    await project.git("checkout", "--detach");
    await project.git("branch", "--force", "main", "origin/main");
    if (args.length > 0) await project.git("checkout", "topic");
  }
  expect(await readdir(join(project.folder, "tools"))).toEqual(["lint"]);
});

test("a push builds on what the remote has now, and work elsewhere is left alone", async ({
  project: create,
}) => {
  const project = await create();
  await project.branch("topic", { "poem.txt": poem({ 2: "second" }) });
  const request = await project.approved({ summary: "Ours" });
  await project.advanceOrigin({ "poem.txt": poem({ 19: "late" }) });
  await project.git("branch", "-D", "main");
  await project.repository.write({ "poem.txt": "work in progress\n" });

  const { exitCode, stderr } = await project.land(["-r", request.id, "--push"]);
  expect([exitCode, stderr]).toEqual([0, ""]);
  expect(await project.atOrigin("log", "--format=%s", "main")).toBe("Ours\nA colleague's work\nStart");
  expect(`${await project.atOrigin("show", "main:poem.txt")}\n`).toBe(poem({ 2: "second", 19: "late" }));
  expect(await project.git("status", "--short", "--branch")).toBe("## topic\n M poem.txt");
  expect(await project.git("rev-parse", "--abbrev-ref", "main@{upstream}")).toBe("origin/main");

  await project.git("checkout", "--force", "topic");
  await project.advanceMain({ "clash.txt": "mine\n" }, { push: false });
  await project.advanceOrigin({ "clash.txt": "theirs\n" });
  const before = await project.state();
  const diverged = await project.land(["-r", request.id, "--push"]);
  expect(diverged.stderr).toMatch(/also sends 1 earlier commit.*do not rebase cleanly/s);
  expect(await project.state()).toEqual(before);
});

test("on a Local Site, a stack lands and closes by the site's own numbers", async ({
  project: create,
  rb,
}) => {
  const site = await rb.localSite();
  const project = await create(undefined, "", site);
  const reviewers = [await site.user("bob")];
  await project.branch("first", { "a.txt": "a\n" });
  const first = await project.approved({ reviewers });
  await project.branch("second", { "b.txt": "b\n" });
  const second = await project.approved({ reviewers, fields: { depends_on: first.id } });

  const { exitCode, stderr } = await project.land([
    "-r",
    `${site.url}r/2/`,
    "--recursive",
    "--push",
    "--close",
  ]);
  expect([exitCode, stderr]).toEqual([0, ""]);
  expect(await project.atOrigin("log", "-1", "--format=%B", "main^")).toContain(
    `Reviewed at ${site.url}r/1/`,
  );
  expect([(await first.read()).status, (await second.read()).status]).toEqual(["submitted", "submitted"]);
});
