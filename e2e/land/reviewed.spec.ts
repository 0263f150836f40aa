import { chmod, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { TestRequest } from "../support/reviewRequest.ts";
import { expect, poem, test } from "./project.ts";

const crlf = (changes: Record<number, string> = {}): string => poem(changes, "\r\n");
const binary = (seed: number): Uint8Array => Uint8Array.from([0, seed, 255, 13, 10, 0]);

test("a branch that differs from the reviewed diff is refused, and a rebase is no difference", async ({
  project: create,
}) => {
  const project = await create({ "poem.txt": poem(), "run.sh": "run\n" });
  await project.branch("topic", {
    "poem.txt": poem({ 2: "second" }),
    "kept.txt": "k\n",
    "data.bin": binary(1),
  });
  const request = await project.approved();
  const named = ["topic", "-r", request.id];

  await chmod(join(project.folder, "run.sh"), 0o755);
  await project.repository.commit({
    "poem.txt": poem({ 2: "second " }),
    "extra.txt": "x\n",
    "data.bin": binary(2),
  });
  await request.addRevision({ publish: false });
  const before = await project.state();
  const refused = await project.land(named);
  expect(refused.exitCode).toBe(1);
  expect(refused.stderr).toContain("in:\n  data.bin\n  extra.txt\n  poem.txt\n  run.sh\nPost the change");
  expect(await project.state()).toEqual(before);

  const allowed = await project.land([...named, "--allow-unreviewed", "--no-delete-branch"]);
  expect(allowed.stderr).toContain("lands with unreviewed changes in data.bin, extra.txt, poem.txt, run.sh.");
  expect(await project.git("diff", "main", "topic")).toBe("");

  await project.git("reset", "--hard", "origin/main");
  await project.git("checkout", "-B", "topic", "topic^");
  await project.advanceMain({ "poem.txt": `a new first line\n${poem({ 4: "in the context" })}` });
  await project.git("rebase", "main");
  const rebased = await project.land([...named, "--squash"]);
  expect([rebased.exitCode, rebased.stderr]).toEqual([0, ""]);
  expect(await project.git("show", "main:poem.txt")).toContain("second\nline 3\nin the context");
});

test("commits under the reviewed ones do not land unnoticed", async ({ project: create }) => {
  const project = await create();
  await project.branch("parent", { "unseen.txt": "u\n" });
  await project.git("checkout", "-b", "topic");
  await project.repository.commit({ "seen.txt": "s\n" });
  await project.posted("slipway", "--parent", "parent");
  const { exitCode, stderr } = await project.land(["--local"], { input: "y\n" });
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining("in:\n  unseen.txt\nPost")]);
});

test("a patch brings the author's exact line endings, modes and binary files", async ({
  project: create,
}) => {
  const project = await create({
    "dos.txt": crlf(),
    "mixed.txt": "a\r\nb\nc\n",
    "run.sh": "run\n",
    "latin.txt": Buffer.from("caf\xe9\n", "latin1"),
    "changed.bin": binary(1),
    "gone.bin": binary(2),
  });
  await project.branch("topic", {
    "dos.txt": crlf({ 2: "two" }),
    "changed.bin": binary(3),
    "gone.bin": null,
  });
  await chmod(join(project.folder, "run.sh"), 0o755);
  await project.repository.commit({
    "dos.txt": crlf({ 2: "second" }),
    "mixed.txt": "a\r\nb\nnew\r\nlone\rcr\nc\n",
    "latin.txt": Buffer.from("th\xe9\n", "latin1"),
    "new.bin": binary(4),
  });
  const id = await project.posted("slipway", "--with-history");
  const tree = await project.git("rev-parse", "topic^{tree}");
  // Whoever lands a patch has never seen the branch.
  await project.git("checkout", "main");
  await project.git("branch", "-D", "topic");
  await project.git("reflog", "expire", "--expire=now", "--all");
  await project.git("gc", "--prune=now");

  const { stdout, stderr } = await project.land(["-r", id]);
  expect(stderr).toBe("");
  expect(stdout).toContain("run.sh: mode 100644 to 100755");
  expect(stdout).toContain("dos.txt: CRLF line endings");
  expect(await project.git("rev-parse", "main^{tree}")).toBe(tree);
  expect(await project.git("status", "--porcelain")).toBe("");

  await project.git("reset", "--hard", "origin/main");
  await project.repository.commit({ "dos.txt": crlf({ 19: "late" }) });
  expect((await project.land(["-r", id, "--squash"])).exitCode).toBe(0);
  expect(await readFile(join(project.folder, "dos.txt"), "utf8")).toBe(crlf({ 2: "second", 19: "late" }));
});

test("without a record, the blob hashes give the exact files or a refusal", async ({ project: create }) => {
  const project = await create({ "dos.txt": crlf(), "unix.txt": poem(), "run.sh": "run\n" });
  await project.branch("topic", { "dos.txt": crlf({ 2: "two" }), "unix.txt": crlf(), "new.bat": "a\r\nb" });
  const recoverable = await project.approved();
  await project.branch("mixed", { "mixed.txt": "a\r\nb\n" });
  const mixed = await project.approved();
  const forged = "diff --git a/b.bin b/b.bin\nnew file mode 100644\n";
  const absent = await project.approved({
    diff: `${forged}index ${"0".repeat(40)}..${"1".repeat(40)}\nBinary files /dev/null and b/b.bin differ\n`,
    fields: { commit_id: undefined },
  });

  expect((await project.land(["-r", mixed.id])).stderr).toContain("blob hashes name:\n  mixed.txt\n");
  expect((await project.land(["-r", absent.id])).stderr).toMatch(
    /no copy of these binary files.*\n {2}b.bin\n/,
  );
  expect((await project.land(["-r", recoverable.id])).exitCode).toBe(0);
  expect(await project.git("diff", "main", "topic")).toBe("");

  await project.git("reset", "--hard", "origin/main");
  await chmod(join(project.folder, "run.sh"), 0o755);
  await project.repository.commit({ "more.txt": "m\n" });
  await project.approved();
  const local = await project.land();
  expect([local.exitCode, local.stderr]).toEqual([0, expect.stringContaining("The mode of run.sh changes")]);
});

test("a patch or its record cannot reach outside the work tree, or change content", async ({
  project: create,
  home,
}) => {
  const project = await create();
  const added = (path: string, mode = "100644", line = "x"): string =>
    `diff --git a/${path} b/${path}\nnew file mode ${mode}\nindex 0000000..587be6b\n` +
    `--- /dev/null\n+++ b/${path}\n@@ -0,0 +1 @@\n+${line}\n`;
  const request = await project.approved({ diff: added("fine.txt") });
  const before = await project.state();
  async function expectRefusal(message: string | RegExp): Promise<void> {
    const { exitCode, stderr } = await project.land(["-r", request.id]);
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(await project.state()).toEqual(before);
  }

  await request.addRevision({ diff: added("../outside.txt") + added(".git/hooks/post-checkout", "100755") });
  await expectRefusal("outside the work tree.*\n  ../outside.txt\n  .git/hooks/post-checkout");
  await request.addRevision({ diff: added("fine.txt").replace("+++ b/fine.txt", "+++ b/.git/extra") });
  await expectRefusal(/fine.txt|\.git\/extra/);

  const link = `diff --git a/out b/out\nnew file mode 120000\n--- /dev/null\n+++ b/out\n@@ -0,0 +1 @@\n+${home}\n\\ No newline at end of file\n`;
  await request.addRevision({ diff: link + added("out/escaped.txt") });
  await expectRefusal("out/escaped.txt");
  expect(await readdir(home)).not.toContain("escaped.txt");

  await request.addRevision({ diff: added("fine.txt") });
  const record = (...files: object[]) =>
    project.ann.api.put(`${request.path}diffs/5/`, {
      "extra_data:json": JSON.stringify({ slipway_losses: { version: 1, files, commits: {} } }),
    });
  await record({ kind: "line-endings", path: "fine.txt", runs: [["crlf", 2]] });
  await expectRefusal("blob hashes name:\n  fine.txt");
  await record({ kind: "mode", path: ".git/config", from: "100644", to: "100755" });
  await expectRefusal("outside the work tree.*\n  .git/config");

  await record(
    { kind: "mode", path: "poem.txt", from: "100644", to: "120000" },
    { kind: "content", path: "poem.txt" },
  );
  const { stderr } = await project.land(["-r", request.id]);
  expect(await project.git("diff", "--name-only", "origin/main", "main")).toBe("fine.txt");
  expect(stderr).toContain(
    `The Ship It on review request ${request.id} predates its latest diff, revision 5.`,
  );
});

test("nothing lands unless the whole stack is approved and has an order", async ({ project: create, rb }) => {
  const project = await create();
  const requests = [];
  for (const name of ["top", "left", "right", "root"]) {
    await project.branch(name, { [`${name}.txt`]: `${name}\n` });
    requests.push(await project.approved({ summary: name }));
  }
  const [top, left, right, root] = requests as [TestRequest, TestRequest, TestRequest, TestRequest];
  await top.update({ depends_on: `${left.id},${right.id}` });
  await left.update({ depends_on: root.id });
  await right.update({ depends_on: root.id });
  const before = await project.state();
  const args = ["-r", top.id, "--recursive", "--json"];
  async function refusal(...more: string[]) {
    const { exitCode, stdout } = await project.land([...args, ...more]);
    expect(exitCode).toBe(1);
    expect(await project.state()).toEqual(before);
    return JSON.parse(String(stdout));
  }

  await root.update({ depends_on: top.id });
  expect((await refusal()).errors[0]).toContain(`circle: ${top.id} → ${left.id} → ${root.id} → ${top.id}.`);
  await root.update({ depends_on: "" });

  const blind = await project.ann.token({ resources: { review_request: { [root.id]: { block: ["*"] } } } });
  expect((await refusal("--api-token", blind)).errors[0]).toContain(
    `Could not read review request ${root.id}`,
  );

  await right.close("discarded");
  expect(await refusal()).toMatchObject({
    is_approved: false,
    approval_failure: { review_request_id: right.id },
  });
  await project.ann.api.put(right.path, { status: "pending" });
  await right.update({ summary: "right" });

  const review = await root.review(rb.admin, {
    comments: [{ file: "root.txt", line: 1, text: "No", issue: true }],
  });
  expect((await refusal()).approval_failure).toMatchObject({
    review_request_id: root.id,
    message: expect.stringContaining("open issues"),
  });
  await project.ann.api.put(`${review.path}diff-comments/${review.comments[0].id}/`, {
    issue_status: "resolved",
  });

  const alone = await project.land(["-r", left.id]);
  expect(alone.stderr).toContain(`depends on ${root.id}, which is not completed.`);
  await project.git("branch", "--force", "main", "origin/main");
  await project.land(["-r", root.id]);
  const { stdout } = await project.land(args.slice(0, -1));
  expect(stdout).toContain(`Review request ${root.id} was already on "main"`);
  expect(await project.git("log", "--reverse", "--format=%s", "main")).toBe("Start\nroot\nleft\nright\ntop");
});
