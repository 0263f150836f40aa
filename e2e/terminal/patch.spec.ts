import { chmod, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, poem, test } from "../land/project.ts";
import { picture } from "../vcs/checkout.ts";

test("patch gives rbt's files, commits, output and JSON", async ({ project }) => {
  const ours = await project({
    "poem.txt": poem(),
    "old name.txt": poem({ 1: "moved" }),
    "gone.txt": "x\n",
  });
  await ours.branch(
    "topic",
    { "poem.txt": poem({ 2: "two" }), "a.gif": picture(1) },
    { "old name.txt": null, "new/né.txt": poem({ 1: "moved" }), "gone.txt": null, empty: "" },
  );
  const id = await ours.posted("slipway");
  const start = async (): Promise<unknown> => ours.git("checkout", "--force", "-B", "try", "main");

  async function outcome(tool: "slipway" | "rbt", args: string[]): Promise<Record<string, unknown>> {
    await start();
    const { exitCode, stdout, stderr } = await ours.run(tool, ["patch", ...args, id]);
    expect(exitCode, `${tool}: ${stdout}${stderr}`).toBe(0);
    return {
      // rbt prints an empty line after each patch.
      output: args.includes("--json")
        ? JSON.parse(String(stdout))
        : String(stdout).replace(/\n(?=\n|$)/g, ""),
      status: await ours.git("status", "--porcelain"),
      tree: await ours.git("write-tree"),
      log: await ours.git("log", "--format=%an <%ae> %T%n%B", "main.."),
    };
  }
  for (const args of [["--json"], ["--json", "-C"], ["--json", "-C", "--squash"], ["--print"]])
    expect(await outcome("slipway", args), args.join(" ")).toEqual(await outcome("rbt", args));

  await start();
  const first = await ours.git("rev-parse", "--short", "topic^");
  await ours.run("slipway", ["patch", "-C", "--commit-ids", first, `${ours.rb.url}r/${id}/diff/1/`]);
  expect(await ours.git("log", "--format=%T %s", "main..")).toBe(
    await ours.git("log", "--format=%T %s", "main..topic^"),
  );

  await ours.git("checkout", "--detach", "topic");
  expect((await ours.run("slipway", ["patch", "-C", "-R", id])).stdout).toBe(
    `Reverted review request ${id}, revision 1: 6 files in 2 commits.`,
  );
  expect(await ours.git("diff", "main")).toBe("");
  expect(await ours.git("log", "--format=%s", "topic..")).toBe(
    "[Revert] Step 1 of topic\n[Revert] Step 2 of topic",
  );
});

test("patch changes nothing unless all of it applies, and leaves markers when asked", async ({ project }) => {
  const ours = await project({
    "poem.txt": poem(),
    "dos.txt": poem({}, "\r\n"),
    "run.sh": "true\n",
    "other.txt": "a\n",
    "a.gif": picture(),
  });
  await ours.branch("topic", {
    "dos.txt": poem({ 3: "three" }, "\r\n"),
    ".env": "theirs\n",
    "a.gif": picture(1),
  });
  await chmod(join(ours.folder, "run.sh"), 0o755);
  await ours.repository.commit({ "poem.txt": poem({ 2: "theirs" }) });
  const id = await ours.posted("slipway");
  await ours.git("checkout", "main");
  const read = (path: string): Promise<string> => readFile(join(ours.folder, path), "utf8");
  async function refusal(...args: (string | number)[]): Promise<string> {
    const before = await ours.state();
    const { exitCode, stdout, stderr } = await ours.run("slipway", ["patch", ...args]);
    expect([exitCode, await ours.state()]).toEqual([1, before]);
    return `${stdout}${stderr}`;
  }

  await ours.repository.write({ ".env": "my secret\n", ".git/info/exclude": ".env\n" });
  expect(await refusal(id)).toContain("untracked files are in the way. Move them, and try again:\n  .env");
  await ours.repository.write({ ".env": null, "poem.txt": poem({ 19: "unsaved" }) });
  expect(await refusal(id)).toContain("changes to these files first:\n  poem.txt");
  await ours.git("restore", ".");

  const hook = await ours.script("pre-commit", "grep -q theirs poem.txt && echo No theirs && exit 1; true");
  expect(await refusal("-C", id)).toContain("No theirs\nNothing was changed.");
  await writeFile(hook, "#!/bin/sh\necho tidy > other.txt; git add other.txt\n");
  expect((await ours.run("slipway", ["patch", "-C", id])).stderr).toBe(
    "Warning: A commit hook changed other.txt.",
  );
  expect([await ours.git("diff", "--name-only", "topic"), await ours.git("status", "--porcelain")]).toEqual([
    "other.txt",
    "",
  ]);
  await rm(hook);
  await ours.git("reset", "--hard", "origin/main");

  // An edit to another file stays, and the line endings and the mode that the server drops come back.
  await ours.repository.write({ "other.txt": "mine\n" });
  const editor = await ours.script("editor", 'echo Edited > "$1"', ours.temp);
  expect(await refusal("-c", id)).toContain("Working directory is not clean.");
  await ours.run("slipway", ["patch", id]);
  expect(await ours.git("diff", "--name-only", "topic")).toBe("other.txt");
  await ours.git("reset", "--hard");
  await ours.run("slipway", ["patch", "-c", "--squash", id], { env: { RBTOOLS_EDITOR: editor } });
  expect(await ours.git("log", "-1", "--format=%an: %s %T")).toBe(
    `Ann Åberg: Edited ${await ours.git("rev-parse", "topic^{tree}")}`,
  );
  await ours.git("reset", "--hard", "origin/main");

  await ours.repository.commit({ "poem.txt": poem({ 2: "mine" }) });
  expect(
    JSON.parse(await refusal("-C", "--json", id).then((text) => text.slice(0, text.lastIndexOf("}") + 1))),
  ).toMatchObject({
    status: "failed",
    failed_patch_num: 2,
    conflicting_files: ["poem.txt"],
  });
  expect((await ours.run("slipway", ["patch", "--leave-conflicts", id])).exitCode).toBe(1);
  expect(await ours.git("status", "--porcelain")).toBe(
    "A  .env\nM  a.gif\nM  dos.txt\nUU poem.txt\nM  run.sh",
  );
  expect(await read("poem.txt")).toContain("<<<<<<< ours\nmine\n=======\ntheirs\n>>>>>>> theirs\n");
  await ours.git("reset", "--hard");

  // A commit now holds a file that the diff does not show.
  await ours.rb.python(
    `
    from reviewboard.reviews.models import ReviewRequest
    diff = ReviewRequest.objects.get(pk=args).get_latest_diffset()
    diff.files.filter(commit=None, dest_file=".env").delete()`,
    id,
  );
  await ours.git("reset", "--hard", "origin/main");
  expect(await refusal("-C", id)).toContain("do not add up to its diff. They differ in:\n  .env");

  const adding = (path: string): string =>
    `diff --git a/${path} b/${path}\nnew file mode 100755\nindex ${"0".repeat(40)}..${"1".repeat(40)}\n` +
    `--- /dev/null\n+++ b/${path}\n@@ -0,0 +1 @@\n+true\n`;
  const request = await ours.rb.request(ours.ann, {
    repository: ours.repository,
    diff: adding(".git/hooks/post-commit"),
  });
  expect(await refusal(request.id)).toContain("names files outside the work tree, or inside its repository");
  await request.addRevision({ diff: adding("plain.sh"), publish: false });
  expect(await refusal(request.id)).toContain("cannot be trusted to give these files:\n  plain.sh");
  expect(await refusal("--diff-revision", 3, request.id)).toContain("has no revision 3. Its latest is 2.");
});
