/** The driver that asks RBTools for the diff. `rbt post` is the oracle. */
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ReviewBoardServer } from "../../src/api/index.ts";
import { findRepository } from "../../src/workflows/findRepository.ts";
import { planPost } from "../../src/workflows/post/plan.ts";
import { runPost } from "../../src/workflows/post/run.ts";
import { expect, findOnPath, type RunOptions, type TestServer, test } from "../support/index.ts";
import { pythonTool } from "../support/tools.ts";
import { Checkout, needs, picture } from "./checkout.ts";
import { Author, FIELDS, type Posted, register } from "./posting.ts";
import { hgCommit, mercurial, subversion } from "./repositories.ts";

needs("svn");
needs("hg");

const START = { "gate.txt": "squeak\nlatch\n", "old.txt": "gone\n", "logo.gif": picture() };

/** Slipway finds RBTools' Python by the `rbt` on PATH. */
async function withRbtools(): Promise<RunOptions> {
  const folder = dirname(await pythonTool("rbt"));
  return { env: { PATH: `${process.env.PATH}:${folder}`, LC_ALL: "C.UTF-8" } };
}

async function commit(work: Checkout, files: Parameters<Checkout["write"]>[0], message: string) {
  await work.write(files);
  await work.run("add", "--all");
  await work.run("-c", "user.name=Ann", "-c", "user.email=ann@example.com", "commit", "--message", message);
}

/** A git-svn clone with the branch `upper` on top of `lower`. The server has only the Subversion repository. */
async function gitSvnClone(rb: TestServer, home: string) {
  const { url, work: svn } = await subversion(rb, home, START);
  const top = new Checkout("git", home, dirname(svn.path));
  await top.run("svn", "clone", "--trunk", "trunk", url, "clone");
  const git = top.at("clone");
  await git.run("checkout", "-b", "lower");
  await commit(git, { "gate.txt": "quiet\nlatch\n" }, "Oil the gate\n\nIt squeaked.");
  await git.run("checkout", "-b", "upper");
  await commit(
    git,
    { "gate.txt": "quiet\nbolt\n", "old.txt": null, "new.txt": "fresh\n" },
    "Fit a bolt\n\nIt rattled.",
  );
  return { git, svn };
}

async function everything(posted: Posted) {
  const { commit_id, created_with_history, extra_data, links } = (await posted.read()).review_request;
  const { basedir, base_commit_id } = (await posted.read("diffs/1/")).diff;
  return {
    ...{ commit_id, created_with_history, basedir, base_commit_id },
    repository: links.repository.title,
    source: extra_data.local_branch || extra_data.local_bookmark || "",
    fields: await posted.fields(),
    patch: await posted.patch(),
    contents: await posted.contents(),
  };
}

/** Reads what rbt posted, then deletes it: a commit can have only one request. */
async function takeAway(rb: TestServer, posted: Posted) {
  const result = await everything(posted);
  await rb.admin.api.fetch(`review-requests/${posted.id}/`, { method: "DELETE" });
  return result;
}

test("a git-svn branch posts as with rbt, with its parent diff, and updates", async ({
  rb,
  home,
  slipway,
  rbt,
}) => {
  const { git, svn } = await gitSvnClone(rb, home);
  const [ann, options] = [new Author(rb, await rb.user("ann")), await withRbtools()];
  const theirs = await takeAway(rb, await ann.post(rbt, git.path, ["-S", "--parent", "lower"], options));

  const ran = join(home, "ran");
  await writeFile(
    join(home, ".reviewboardrc"),
    `open(${JSON.stringify(ran)}, "w")\nREPOSITORY_TYPE = "git"\n`,
  );
  const ours = await ann.post(slipway, git.path, ["--parent", "lower"], options);
  expect(await everything(ours)).toEqual(theirs);
  expect(theirs.contents["trunk/gate.txt"]).toEqual(["quiet\nlatch\n", "quiet\nbolt\n"]);
  expect(existsSync(ran)).toBe(false);

  // Subversion has moved on, and the branch has files that RBTools cannot write a diff for.
  await svn.write({ "later.txt": "somebody else's\n" });
  await svn.run("add", "later.txt");
  await svn.run("commit", "--message", "Later");
  await git.run("svn", "fetch");
  await commit(git, { "empty.txt": "", "logo.gif": picture(9) }, "Repaint");
  const update = await ann.post(slipway, git.path, ["-r", String(ours.id)], options);
  const { files } = await update.read("diffs/2/files/");
  expect(files.map((file) => file.dest_file)).toEqual(["trunk/gate.txt", "trunk/new.txt", "trunk/old.txt"]);
  expect(update.output).toContain("leaves out: empty.txt, logo.gif.");

  const missing = { env: { SLIPWAY_RBTOOLS_PYTHON: findOnPath("false") } };
  expect(await ann.refusal(slipway, git.path, [], missing)).toContain("Posting from git-svn needs RBTools 7");
});

test("the Post page posts a git-svn branch that is not checked out", async ({
  rb,
  home,
  page,
  signIn,
  startApp,
}) => {
  const { git } = await gitSvnClone(rb, home);
  const ann = await rb.user("ann");
  const { origin, hash } = new URL(
    (await startApp(["open", "--server", rb.url], { cwd: git.path, ...(await withRbtools()) })).url,
  );
  await signIn(ann, { app: origin });
  await page.goto(`${origin}/post${hash}`);
  await expect(page.getByText("fresh")).toBeVisible();
  await page.getByLabel("Branch").selectOption("lower");
  await expect(page.getByText("fresh")).toBeHidden();
  await expect(page.getByText("quiet")).toBeVisible();
  await page.getByRole("textbox", { name: "People", exact: true }).fill(rb.admin.username);
  await page.getByRole("button", { name: "Publish", exact: true }).click();

  const id = (await page.getByRole("link", { name: /^Open #/ }).textContent())?.split("#")[1];
  const { files } = await ann.api.get(`review-requests/${id}/diffs/1/files/`);
  expect(files.map((file) => file.dest_file)).toEqual(["trunk/gate.txt"]);
});

test("forced on Git, it posts history and binary files as rbt does, and has -u, --dry-run and --stamp", async ({
  rb,
  home,
  slipway,
  rbt,
}) => {
  const top = new Checkout("git", home, home);
  await top.run("init", "origin");
  await commit(top.at("origin"), START, "Start");
  await register(rb, "Git", join(home, "origin/.git"));
  await top.run("clone", join(home, "origin/.git"), "work");
  const git = top.at("work");
  await git.run("config", "user.name", "Ann");
  await git.run("config", "user.email", "ann@example.com");
  await commit(git, { "gate.txt": "quiet\nlatch\n" }, "Oil the gate\n\nIt squeaked.");
  await commit(git, { "old.txt": null, "logo.gif": picture(9) }, "Repaint");
  const [ann, options] = [new Author(rb, await rb.user("ann")), await withRbtools()];
  const forced = ["--repository-type", "rbtools"];

  const plan = await slipway(["post", ...ann.login, ...forced, "--dry-run"], { cwd: git.path, ...options });
  expect(plan.stdout).toMatch(/Upload commit \w+ .*: Repaint/);
  const ours = await ann.post(slipway, git.path, [...forced, "--stamp"], options);
  expect(await git.run("log", "-1", "--format=%B")).toMatch(/^Repaint\n\nReviewed at http\S+\n$/);
  expect((await ann.post(slipway, git.path, [...forced, "-u"], options)).id).toBe(ours.id);
  expect((await ours.read("diffs/1/commits/")).total_results).toBe(2);

  await git.run("commit", "--amend", "--message", "Repaint");
  const theirs = await ann.post(rbt, git.path, [], options);
  expect(await everything(ours)).toEqual(await everything(theirs));

  const squashed = await ann.post(slipway, git.path, [...forced, "-S"], options);
  expect(await squashed.binary("logo.gif")).toEqual(picture(9));
});

test("forced on Mercurial and Subversion, it posts as rbt does", async ({ rb, home, slipway, rbt }) => {
  const text = { "gate.txt": START["gate.txt"] };
  const [hg, svn] = [(await mercurial(rb, home, text)).work, (await subversion(rb, home, text)).work];
  await hgCommit(hg, { "gate.txt": "quiet\nlatch\n" }, "Oil the gate\n\nIt squeaked.");
  await svn.write({ "gate.txt": "quiet\nlatch\n" });
  const [ann, options] = [new Author(rb, await rb.user("ann")), await withRbtools()];

  for (const [type, work, args] of [
    ["mercurial", hg, []],
    ["svn", svn, FIELDS],
  ] as const) {
    const theirs = await takeAway(rb, await ann.post(rbt, work.path, [...args], options));
    const ours = await ann.post(
      slipway,
      work.path,
      [...args, "--repository-type", `rbtools:${type}`],
      options,
    );
    expect(await everything(ours), type).toEqual(theirs);
    expect(Object.values(theirs.contents)).toEqual([[START["gate.txt"], "quiet\nlatch\n"]]);
  }
  expect(await ann.refusal(slipway, home, ["--repository-type", "perforce"], options)).toMatch(
    /RBTools finds no work tree of Perforce.*p4/,
  );
});

test("a change number creates its request, and then updates it", async ({ rb, home }) => {
  // The server looks the number up. In Subversion it finds a revision, where Perforce has a pending change.
  const { name, work } = await subversion(rb, home, { "gate.txt": "squeak\n" });
  await work.write({ "gate.txt": "creak\n" });
  await work.run("commit", "--message", "Revision 2");
  const { username, password, api } = await rb.user("ann");
  const server = await ReviewBoardServer.connect({ url: rb.url, credentials: { username, password } });
  const { repository } = await findRepository(server, undefined, name);
  const post = async (changeNumber: number, word: string) => {
    await work.write({ "gate.txt": `${word}\n` });
    const diff = Buffer.from(`${await work.run("diff")}\n`);
    const change = { diff, baseDir: "/trunk", changeNumber, extraData: { workarea: "desk" } };
    const fields = {
      summary: "Oil the gate",
      description: { text: "It squeaked.", type: "plain" },
      people: [rb.admin.username],
    };
    return (
      await runPost(
        server,
        await planPost(server, { repository, username, change, fields, publish: "quietly" }),
      )
    ).id;
  };

  const id = await post(2, "quiet");
  expect(await post(2, "silent")).toBe(id);
  expect(await post(1, "loud")).not.toBe(id);
  expect((await api.get(`review-requests/${id}/diffs/`)).total_results).toBe(2);
  expect((await api.get(`review-requests/${id}/`)).review_request).toMatchObject({
    changenum: 2,
    commit_id: "2",
    extra_data: { workarea: "desk" },
  });
});
