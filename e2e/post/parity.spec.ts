// RBTools is the reference: the same command line must leave the same things on the server.

import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Json } from "../support/index.ts";
import { PNG } from "../support/index.ts";
import { test as base, expect, GATE } from "./support.ts";

const test = base.extend<{ byRbt(args: string[]): Promise<number>; same(args: string[]): Promise<Json> }>({
  byRbt: ({ rbt, repository, ann: _ }, use) =>
    use(async (args) => {
      const result = await rbt(["post", "--json", ...args], { cwd: repository.workTree });
      expect(result.exitCode, result.stdout + result.stderr).toBe(0);
      return JSON.parse(result.stdout).review_request_id;
    }),

  same: ({ byRbt, posted, stored, ann }, use) =>
    use(async (args) => {
      const id = await byRbt(args);
      const theirs = await stored(id);
      // A commit may be posted only once.
      await ann.api.put(`review-requests/${id}/`, { status: "discarded" });
      const ours = await stored(await posted(args));
      expect(ours).toEqual(theirs);
      return ours;
    }),
});

test.beforeEach(async ({ repository }) => {
  const message = "Mend the gate\n\nIt squeaked.\n\nTesting Done:\nSwung it.\n\nBugs closed: 12, 7";
  await repository.commit(
    { "gate.txt": GATE.replace("line 2\n", "two\n"), "né w.txt": "no newline", empty: "" },
    message,
  );
  await repository.git("mv", "gate.txt", "door.txt");
  await repository.commit(
    { "logo.png": PNG, "door.txt": GATE.replace("line 9\n", "nine\n") },
    "Rename it,\nand add a logo",
  );
  await repository.commit({ "src/hinge.txt": "oiled\n", "old.txt": null }, "Oil the hinge");
});

test("a branch with its history, guessed fields, a rename and a binary file", async ({ same }) => {
  const request = await same(["-f", "risk=low=ish"]);
  expect(request.extra_data).toEqual({ local_branch: "topic", risk: "low=ish" });
  expect(request).toMatchObject({
    summary: "Mend the gate",
    bugs_closed: ["7", "12"],
    created_with_history: true,
  });
  expect(request.commits).toHaveLength(3);
  expect(request.files).toContainEqual(expect.objectContaining({ binary: true, hasContent: true }));
});

test("squashed and published, with every field", async ({ same, rb, ann, home }) => {
  const [bob, group, earlier] = await Promise.all([rb.user("bob"), rb.group(), rb.request(ann)]);
  await writeFile(join(home, "testing.md"), "Ran *all* the tests.\n");
  const request = await same([
    ...["-Sp", "--markdown", "--summary", "Gate work", "--testing-done-file", join(home, "testing.md")],
    ...["--branch", "release", "--bugs", "3", "--depends-on", `${earlier.id}`],
    ...["--target-people", bob.username, `--target-groups=${group}`],
  ]);
  expect(request).toMatchObject({ public: true, people: [bob.username] });
  expect(request.description).toMatch(/^Mend the gate\n\nIt squeaked/);
});

test("one commit, a range and a parent branch, each over a parent diff", async ({ same, repository }) => {
  await repository.git("branch", "first", "HEAD~2");
  expect((await same(["-S", "HEAD~1"])).files[0].parent).toBeDefined();
  expect((await same(["HEAD~2..HEAD"])).commits).toHaveLength(2);
  expect((await same(["--parent", "first", "--repository", repository.name, "-g", "no"])).summary).toBe("");
});

test("included and excluded files, and a rename threshold", async ({ same }) => {
  expect((await same(["-S", "-I", "src", "-I", "empty"])).paths).toEqual(["empty", "src/hinge.txt"]);
  const request = await same(["-S", "-X", "*.png", "-X", "/src/*", "--git-find-renames-threshold", "99%"]);
  expect(request.paths).toEqual(["door.txt", "empty", "gate.txt", "né w.txt", "old.txt"]);
});

test("a patch from a file", async ({ same, repository, home }) => {
  await writeFile(join(home, "change.diff"), await repository.diff("origin/main", "HEAD~2"));
  const request = await same([
    "--diff-filename",
    join(home, "change.diff"),
    "--basedir",
    "/",
    "--summary",
    "A patch",
  ]);
  expect(request.paths).toContain("gate.txt");
});

for (const form of ["-H", "-S"]) {
  test(`each tool finds and updates the other's request (${form})`, async ({
    byRbt,
    posted,
    stored,
    repository,
    rb,
  }) => {
    const publish = ["-p", "--target-people", rb.admin.username];
    const amend = async (text: string): Promise<void> => {
      await repository.write({ "src/hinge.txt": text });
      await repository.git("commit", "--all", "--amend", "--no-edit");
    };
    const id = await byRbt([form, ...publish]);
    await amend("ours\n");
    expect(await posted(["-u", "-p"])).toBe(id);
    expect(await stored(id)).toMatchObject({ revision: 2, patch: expect.stringContaining("+ours") });

    await rb.admin.api.put(`review-requests/${id}/`, { status: "discarded" });
    const ours = await posted([form, ...publish]);
    await amend("theirs\n");
    expect(await byRbt(["-u", "-p"])).toBe(ours);
    expect(await stored(ours)).toMatchObject({ revision: 2, patch: expect.stringContaining("+theirs") });
  });
}
