// `slipway patch` in the systems other than Git. The author's own checkout says what the files should be.

import { readdir, readFile, symlink } from "node:fs/promises";
import { join } from "node:path";
import { expect, type Files, test } from "../support/index.ts";
import { AFTER, BEFORE, type Checkout, needs, picture } from "../vcs/checkout.ts";
import { Author, FIELDS } from "../vcs/posting.ts";
import { bazaar, brzCommit, cvs, hgCommit, mercurial, subversion } from "../vcs/repositories.ts";

const CHANGE: Files = { ...AFTER, "old.txt": null };
const SUCCESS = { exitCode: 0, stderr: "" };

async function filesOf({ path }: Checkout): Promise<Record<string, string>> {
  const entries = await readdir(path, { recursive: true, withFileTypes: true });
  const names = entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(path.length));
  const own = names.filter((name) => !/\/(\.hg|\.svn|\.bzr|CVS)\//.test(name));
  return Object.fromEntries(
    await Promise.all(own.map(async (name) => [name, await readFile(path + name, "latin1")])),
  );
}

test("Mercurial: applies, commits, checks out and marks conflicts", async ({ rb, home, slipway }) => {
  needs("hg");
  const { work } = await mercurial(rb, home);
  const author = new Author(rb, await rb.user());
  await hgCommit(work, CHANGE, "First");
  await work.run("rename", "src/gate.c", "gate.c");
  await hgCommit(work, { "data.bin": new Uint8Array([0, 1, 2, 255]) }, "Second");
  const { id } = await author.post(slipway, work.path);
  const expected = await filesOf(work);
  await work.at("..").run("clone", "origin", "other");
  const other = work.at("../other");
  const patch = (...args: string[]) =>
    slipway(["patch", ...author.login, ...args, String(id)], { cwd: other.path, env: { HGUSER: "Bob" } });

  expect(await patch()).toMatchObject(SUCCESS);
  expect(await filesOf(other)).toEqual(expected);
  expect(await other.run("status", "--copies")).toBe(await work.run("status", "--copies", "--rev=0"));

  await other.run("update", "--clean");
  await other.run("purge", "--no-confirm");
  expect(await patch("-C")).toMatchObject(SUCCESS);
  expect(await filesOf(other)).toEqual(expected);
  expect(await other.run("log", "--rev=1::.", "--template={desc},")).toBe("First,Second,");

  await other.run("update", "0");
  await hgCommit(other, { "café menu.txt": "soup\nrolls\n" }, "Mine");
  expect((await patch("-C")).stderr).toContain(
    "conflicts with your files:\n  café menu.txt\nNothing was changed.",
  );
  expect(await other.run("status")).toBe("");
  const checkout = await slipway(["checkout", ...author.login, String(id)], { cwd: other.path });
  expect(checkout).toMatchObject(SUCCESS);
  expect(await other.run("log", "--rev=.", "--template={activebookmark} {node}")).toBe(
    await work.run("log", "--rev=.", `--template=review/${id}-r1 {node}`),
  );
  await other.run("update", "desc(Mine)");
  await patch("--leave-conflicts");
  expect(await readFile(join(other.path, "café menu.txt"), "utf8")).toBe(
    "soup\n<<<<<<< ours\nrolls\n=======\ncrème brûlée\n>>>>>>> theirs\n",
  );
});

test("Subversion: gives rbt's result, reverts, and stays inside the working copy", async ({
  rb,
  home,
  slipway,
  rbt,
}) => {
  needs("svn");
  const { work, url } = await subversion(rb, home, { ...BEFORE, "a.gif": picture() });
  const author = new Author(rb, await rb.user());
  const original = await filesOf(work);
  // rbt needs an American locale for names that are not ASCII, and not every machine has one.
  await work.write({ ...AFTER, "café menu.txt": BEFORE["café menu.txt"], "a.gif": picture(1) });
  await work.run("add", "src/new file.txt");
  await work.run("delete", "old.txt");
  await work.run("propset", "svn:ignore", "build", "src");
  const { id } = await author.post(slipway, work.path, FIELDS);
  const [other, peer] = [work.at("../other"), work.at("../peer")];
  for (const { path } of [other, peer]) await work.run("checkout", `${url}/trunk`, path);
  const args = ["patch", ...author.login, String(id)];

  await other.write({ "src/new file.txt": "mine\n" });
  expect((await slipway(args, { cwd: other.path })).stderr).toContain("untracked files are in the way");
  await other.write({ "src/new file.txt": null });
  expect(await slipway(args, { cwd: other.at("src").path })).toMatchObject(SUCCESS);
  expect(await filesOf(other)).toEqual(await filesOf(work));
  expect(await other.run("status")).toBe(await work.run("status"));
  const theirs = await rbt(args, { cwd: peer.path, env: { LC_ALL: "C.UTF-8" } });
  expect(theirs.exitCode, `${theirs.stdout}${theirs.stderr}`).toBe(0);
  expect(await other.run("diff")).toBe(await peer.run("diff"));

  await other.run("commit", "--message", "Apply");
  // Only the new version of a binary file is uploaded.
  expect((await slipway([...args, "--revert"], { cwd: other.path })).stderr).toContain(
    "no copy of these binary files",
  );
  expect(await slipway([...args, "--revert", "--no-binary"], { cwd: other.path })).toMatchObject(SUCCESS);
  expect(await filesOf(other)).toEqual({ ...original, "/a.gif": picture(1).toString("latin1") });
  expect(await other.run("proplist", "src")).toBe("");

  await symlink(home, join(peer.path, "out"));
  const { links } = (await author.user.api.get(`review-requests/${id}/`)).review_request;
  const repository = Number(/(\d+)\/$/.exec(links.repository.href)?.[1]);
  const path = "/trunk/out/planted.txt";
  const diff = `Index: ${path}\n${"=".repeat(67)}\n--- ${path}\t(nonexistent)\n+++ ${path}\t(working copy)\n@@ -0,0 +1 @@\n+x\n`;
  const { review_request } = await author.user.api.post("review-requests/", { repository });
  await author.user.api.post(`review-requests/${review_request.id}/diffs/`, {
    path: new File([diff], "diff"),
    basedir: "/",
  });
  const planted = await slipway(["patch", ...author.login, String(review_request.id)], { cwd: peer.path });
  expect(planted.stderr).toContain("out/planted.txt is not a file of this work tree.");
});

test("Bazaar: applies", async ({ rb, home, slipway }) => {
  needs("brz");
  const { work, origin } = await bazaar(rb, home);
  const author = new Author(rb, await rb.user());
  await brzCommit(work, CHANGE, "Oil the gate\n\nIt squeaked.");
  const { id } = await author.post(slipway, work.path);
  expect(await slipway(["patch", ...author.login, String(id)], { cwd: origin.path })).toMatchObject(SUCCESS);
  expect(await filesOf(origin)).toEqual(await filesOf(work));
});

test("CVS: applies", async ({ rb, home, slipway }) => {
  needs("cvs");
  const { work, origin } = await cvs(rb, home);
  const author = new Author(rb, await rb.user());
  await work.write(CHANGE);
  await work.at("src").run("add", "new file.txt");
  await work.run("remove", "old.txt");
  const { id } = await author.post(slipway, work.path, FIELDS);
  await work.at("..").run("-d", origin.path, "checkout", "-d", "other", "shed");
  const other = work.at("../other");
  const { stderr } = await slipway(["patch", ...author.login, String(id)], { cwd: other.path });
  expect(stderr).toContain("Run cvs add for the new files: src/new file.txt.");
  expect(await filesOf(other)).toEqual(await filesOf(work));
});
