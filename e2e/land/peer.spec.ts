import { chmod, symlink } from "node:fs/promises";
import { join } from "node:path";
import { PNG } from "../support/index.ts";
import { expect, type Project, poem, test } from "./project.ts";

/** Lands with rbt, puts everything back, lands with us, and expects the same. Gives main's new commits. */
async function landWithBoth(project: Project, args: (string | number)[], from = "main"): Promise<string> {
  const branches = (
    await project.git("for-each-ref", "--format=%(refname) %(objectname)", "refs/heads")
  ).split("\n");
  const base = await project.git("rev-parse", "main");
  const results = [];
  for (const tool of ["rbt", "slipway"] as const) {
    await project.git("checkout", "--detach");
    for (const branch of branches) await project.git("update-ref", ...branch.split(" "));
    await project.atOrigin("update-ref", "refs/heads/main", base);
    await project.git("fetch");
    await project.git("checkout", from);

    const { exitCode, stdout, stderr } = await project.run(tool, ["land", "--json", ...args]);
    expect(exitCode, `${tool}: ${stdout}${stderr}`).toBe(0);
    results.push({
      json: JSON.parse(String(stdout)),
      commits: await project.git("log", "--graph", "--format=%T%n%an <%ae>%n%cn <%ce>%n%B", `${base}..main`),
      branches: await project.git("branch"),
      files: await project.git("status", "--porcelain"),
      isPushed: (await project.atOrigin("rev-parse", "main")) === (await project.git("rev-parse", "main")),
    });
  }
  expect(results[1]).toEqual(results[0]);
  return project.git("log", "--first-parent", "--reverse", "--format=%an: %B", `${base}..main`);
}

test("a local branch is merged, squashed and pushed as rbt does it", async ({ project: create }) => {
  const project = await create();
  await project.branch("topic", { "poem.txt": poem({ 2: "second" }) }, { "new file é.txt": "no newline" });
  const request = await project.approved({
    summary: "Mend the gate",
    description: "It squeaked.\n\n# Not a comment\n\n\n\nTrailing space ",
    fields: { testing_done: "Swung it.", bugs_closed: "12,7" },
  });
  await project.advanceMain({ "poem.txt": poem({ 19: "late" }) });

  // Not with --push: rbt's `pull --rebase` then drops the merge commit, and the message with it.
  expect(await landWithBoth(project, [], "topic")).toBe(
    "Ann Åberg: Mend the gate\n\nIt squeaked.\n\n# Not a comment\n\nTrailing space\n\nTesting Done:\nSwung it.\n\n" +
      `Bugs closed: 7, 12\n\nReviewed at ${project.rb.url}r/${request.id}/\n`,
  );
  expect(await project.git("branch")).toBe("* main");
  await project.git("push");

  await project.branch("other", { "a.txt": "a\n" }, { "b.txt": "b\n" });
  const other = await project.approved({ summary: "Add two", description: "Add two files." });
  const args = ["-r", other.id, "--local", "--squash", "--no-delete-branch", "--push"];
  expect(await landWithBoth(project, args, "other")).toMatch(/^Ann Åberg: Add two files.\n\nReviewed at/);
  expect(await project.atOrigin("show", "main:b.txt")).toBe("b");
});

test("a patch with history and binary files lands as with rbt", async ({ project: create }) => {
  const project = await create({
    "poem.txt": poem(),
    "old.txt": poem({ 1: "old" }),
    "gone.txt": "x\n",
    "run.sh": "a\n",
  });
  await project.branch("topic", {
    "poem.txt": poem({ 2: "two" }),
    "logo.png": PNG,
    "gone.txt": null,
    empty: "",
  });
  await project.git("mv", "old.txt", "moved é.txt");
  await symlink("poem.txt", join(project.folder, "link"));
  await chmod(join(project.folder, "run.sh"), 0o755);
  await project.repository.commit(
    { "run.sh": "b\n", "poem.txt": poem({ 2: "second" }) },
    "Move things\n\n#7 said so.",
  );
  await project.git("commit", "--amend", "--no-edit", "--author", "Bea Other <bea@example.com>");
  const id = await project.posted("rbt", "--with-history");
  await project.advanceMain({ "poem.txt": poem({ 19: "late" }) });

  expect(await landWithBoth(project, ["-r", id])).toBe(
    "Test Author: Step 1 of topic\n\nBea Other: Move things\n\n#7 said so.\n",
  );
  expect(await project.git("diff", "--stat", "topic", "main", "--", ":!poem.txt")).toBe("");

  await project.git("reset", "--hard", "origin/main");
  expect(await landWithBoth(project, ["-r", id, "--squash"])).toMatch(/^Ann Åberg: Step 1 of topic\n/);
});

test("a stack lands in order, with Markdown escapes undone, as with rbt", async ({ project: create }) => {
  const project = await create();
  await project.branch("one", { "one.txt": "1\n" });
  const first = await project.approved({
    summary: "First",
    description: "Call \\_\\_init\\_\\_ \\(once\\) on C:\\\\temp, **really**.\n\\# of calls: 1",
    fields: {
      description_text_type: "markdown",
      testing_done: "1\\. Ran it",
      testing_done_text_type: "markdown",
    },
  });
  await project.branch("two", { "two.txt": "2\n" });
  const second = await project.approved({
    summary: "Second",
    description: "a\\_b",
    fields: { depends_on: first.id },
  });

  const log = await landWithBoth(project, ["-r", second.id, "--recursive"]);
  expect(log).toContain(
    "First\n\nCall __init__ (once) on C:\\temp, **really**.\n# of calls: 1\n\nTesting Done:\n1. Ran it",
  );
  expect(log).toMatch(/First.*Second\n\na\\_b/s);
});

test("a request without approval fails with rbt's JSON and exit code", async ({ project: create, rb }) => {
  const project = await create();
  await project.branch("topic", { "a.txt": "a\n" });
  const { id } = await rb.request(project.ann, { repository: project.repository });
  const [theirs, ours] = await Promise.all(
    (["rbt", "slipway"] as const).map((tool) => project.run(tool, ["land", "--json", "-r", id])),
  );
  expect(ours?.exitCode).toBe(1);
  expect(theirs?.exitCode).toBe(1);
  expect(JSON.parse(String(ours?.stdout))).toEqual(JSON.parse(String(theirs?.stdout)));
  expect(JSON.parse(String(ours?.stdout)).approval_failure.review_request_id).toBe(id);
});
