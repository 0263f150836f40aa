// Journeys through the server. src/node/vcs/git/land/differential.test.ts compares many more repositories with Git.
import { rm, symlink } from "node:fs/promises";
import { join } from "node:path";
import { expect, poem, test } from "./project.ts";

const FILES = { "poem.txt": poem(), "deps.lock": "1\n", "generated.txt": "1\n" };
const CHANGE = { "poem.txt": poem({ 2: "second" }), "deps.lock": "2\n" };

for (const tool of ["slipway", "rbt"] as const) {
  test(`files that ${tool} excluded land with their branch, and a patch says that it lacks them`, async ({
    project: create,
  }) => {
    const project = await create(FILES, "EXCLUDE_PATTERNS = ['*.lock']");
    await project.branch("topic", CHANGE);
    const id = await project.posted(tool);

    const asPatch = await project.land(["-r", id]);
    expect(asPatch.exitCode).toBe(0);
    expect(asPatch.stderr).toMatch(tool === "rbt" ? /lacks .*\(\*\.lock\)/ : /lacks .*: deps\.lock\./);
    await project.git("branch", "--force", "main", "origin/main");

    const tree = await project.git("rev-parse", "topic^{tree}");
    const asBranch = await project.land(["-r", id, "--local"]);
    expect([asBranch.exitCode, asBranch.stderr]).toEqual([
      0,
      expect.stringContaining("land with the branch: deps.lock."),
    ]);
    expect(await project.git("rev-parse", "main^{tree}")).toBe(tree);
  });
}

test("a file left out with -X lands only as it was posted, and a branch cannot excuse itself", async ({
  project: create,
}) => {
  const project = await create(FILES);
  await project.branch("topic", { "poem.txt": poem({ 2: "second" }), "generated.txt": "2\n" });
  const id = await project.posted("slipway", "-X", "generated.txt");
  const land = () => project.land(["-r", id, "--local"]);

  await project.repository.commit({ "generated.txt": "3\n" }, "Later");
  expect((await land()).stderr).toMatch(/differs from the published diff.*\n {2}generated.txt\n/);
  await project.repository.commit({ ".reviewboardrc": "EXCLUDE_PATTERNS = ['*']\n" }, "Exclude everything");
  expect((await land()).stderr).toMatch(/differs from the published diff.*\n {2}\.reviewboardrc\n/);

  await project.git("reset", "--hard", "HEAD~2");
  expect((await land()).stderr).toContain("land with the branch: generated.txt.");
  expect(await project.git("show", "main:generated.txt")).toBe("2");
});

test("a renamed symlink whose name becomes a folder lands as a patch and as a branch", async ({
  project: create,
}) => {
  const project = await create();
  await symlink("releases/1", join(project.folder, "current"));
  await project.repository.commit({}, "Link the release");
  await project.git("push");
  await project.branch("topic");
  await rm(join(project.folder, "current"));
  await symlink("releases/1", join(project.folder, "previous"));
  await project.repository.commit({ "current/app.txt": "new\n" }, "Unpack the release");
  const tree = await project.git("rev-parse", "topic^{tree}");
  const id = await project.posted("slipway");

  for (const how of [[], ["--local"]]) {
    await project.git("branch", "--force", "main", "origin/main");
    expect((await project.land(["-r", id, ...how])).exitCode).toBe(0);
    expect(await project.git("rev-parse", "main^{tree}")).toBe(tree);
  }
});

test("a push goes to an upstream of another name, or nothing happens", async ({ project: create }) => {
  const project = await create();
  await project.branch("topic", { "poem.txt": poem({ 2: "second" }) });
  const request = await project.approved();
  await project.git("branch", "--move", "main", "trunk");
  const args = ["-r", request.id, "--local", "--dest", "trunk", "--push", "--close"];

  const before = await project.state();
  const refused = await project.land(args);
  expect([refused.exitCode, refused.stderr]).toEqual([
    1,
    expect.stringContaining('"trunk" tracks "main" of origin'),
  ]);
  expect(await project.state()).toEqual(before);

  await project.git("config", "push.default", "upstream");
  expect((await project.land(args)).exitCode).toBe(0);
  const landed = await project.git("rev-parse", "trunk");
  expect(await project.atOrigin("for-each-ref", "--format=%(refname) %(objectname)")).toBe(
    `refs/heads/main ${landed}`,
  );
  expect((await request.read()).close_description).toBe(`Pushed to main (${landed})`);
});
