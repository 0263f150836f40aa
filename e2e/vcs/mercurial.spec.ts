import { appendFile, readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, type Json, test } from "../support/index.ts";
import { AFTER, BEFORE, expectedFiles, needs, picture } from "./checkout.ts";
import { Author, type Posted } from "./posting.ts";
import { hgCommit, mercurial } from "./repositories.ts";

needs("hg");

const PERSONAL_SETTINGS = `
[ui]
verbose = true
color = always
[diff]
noprefix = true
unified = 0
ignorews = true
showfunc = true
[alias]
diff = diff --stat
[defaults]
log = --limit 1
`;

async function historyOf(posted: Posted): Promise<unknown> {
  const { commits } = await posted.read("diffs/1/commits/");
  const fields = ["commit_id", "parent_id", "commit_message", "author_name", "author_email", "author_date"];
  return commits.map((commit: Json) => fields.map((field) => commit[field]));
}

test("posts outgoing commits as rbt does, whatever the folder, locale and settings", async ({
  rb,
  home,
  slipway,
  rbt,
}) => {
  const { work } = await mercurial(rb, home, { ...BEFORE, "logo.gif": picture() });
  const ann = new Author(rb, await rb.user("ann"));
  await hgCommit(work, AFTER, "Oil the gate\n\nIt squeaked, près du café.");
  await hgCommit(work, { "old.txt": null, "logo.gif": picture(9) }, "Tidy up");
  const theirs = await ann.post(rbt, work.path);
  await ann.user.api.put(`review-requests/${theirs.id}/`, { status: "discarded" });

  await work.write({ "src/gate.c": "not committed\n" });
  await appendFile(join(home, ".hgrc"), PERSONAL_SETTINGS);
  const ours = await ann.post(slipway, work.at("src").path, [], {
    env: { LC_ALL: "C", HGENCODING: "ascii" },
  });

  expect(ours.output).toContain("Uncommitted changes are left out.");
  expect(await ours.patch()).toBe(await theirs.patch());
  expect(await ours.contents()).toEqual(expectedFiles());
  expect(await ours.fields()).toEqual(await theirs.fields());
  expect(await historyOf(ours)).toHaveLength(2);
  expect(await historyOf(ours)).toEqual(await historyOf(theirs));
});

test("posts bookmarks, branches and ranges, with a parent diff where the server lacks the base", async ({
  rb,
  home,
  slipway,
}) => {
  const { work } = await mercurial(rb, home);
  const ann = new Author(rb, await rb.user("ann"));
  await hgCommit(work, { "old.txt": "first\n" }, "First");
  await work.run("bookmark", "--inactive", "first step");
  await work.run("branch", "topic");
  await work.run("move", "old.txt", "moved.txt");
  await hgCommit(work, { "moved.txt": "second\n", "logo.gif": picture() }, "Second\n\nOn a branch.");

  const branch = await ann.post(slipway, work.path, [
    "--squash-history",
    "-I",
    "moved.txt",
    "-I",
    "logo.gif",
  ]);
  expect(await branch.contents()).toEqual({ "moved.txt": ["first\n", "second\n"] });
  expect(await branch.binary("logo.gif")).toEqual(picture());

  const planned = async (...args: string[]): Promise<string[]> => {
    const { stdout } = await slipway(["post", ...ann.login, "--dry-run", "-S", ...args], { cwd: work.path });
    return ["First", "Second"].filter((summary) => String(stdout).includes(summary));
  };
  expect(await planned("first step")).toEqual(["First"]);
  expect(await planned("first step::topic")).toEqual(["Second"]);
  expect(await planned("--parent", "first step")).toEqual(["Second"]);
  expect(await ann.refusal(slipway, work.path, ["nowhere"])).toContain('Mercurial could not find "nowhere"');
});

test("leaves out what -X names, in Mercurial's patterns or from the root, and stamps only the message", async ({
  rb,
  home,
  slipway,
}) => {
  const { work } = await mercurial(rb, home);
  const ann = new Author(rb, await rb.user("ann"));
  await hgCommit(work, { ...AFTER, "old.txt": null }, "Oil the gate\n\n# Not a comment");
  await work.write({ "src/gate.c": "not committed\n" });

  const excluded = ["-X", "new*", "-X", "/caf[é] menu.txt", "-X", "re:^old"];
  const posted = await ann.post(slipway, work.at("src").path, ["--stamp", ...excluded]);

  expect(await posted.paths()).toEqual(["src/gate.c"]);
  expect(await work.run("log", "--rev=.", "--template={desc}")).toBe(
    `Oil the gate\n\n# Not a comment\n\nReviewed at ${rb.url}r/${posted.id}/`,
  );
  expect(await work.run("status")).toBe("M src/gate.c");
  expect(await readFile(join(work.path, "src/gate.c"), "utf8")).toBe("not committed\n");
});
