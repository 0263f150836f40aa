import { appendFile, readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, relayTo, requestsOf, test, withFault } from "../post/support.ts";
import { expectAccessible, type GitRepository, PNG } from "../support/index.ts";
import { needs } from "../vcs/checkout.ts";
import { hgCommit, mercurial } from "../vcs/repositories.ts";
import { LONG_FILE, NAMES, patchedFile, postedStack, published, withLine } from "./support.ts";

/** Makes the branch again from these commits, as an interactive rebase does. A function edits the one before it. */
async function rewrite(
  repository: GitRepository,
  steps: (string | (() => Promise<unknown>))[],
): Promise<string[]> {
  await repository.git("reset", "--hard", "origin/main");
  for (const step of steps) await (typeof step === "string" ? repository.git("cherry-pick", step) : step());
  return (await repository.git("rev-list", "--reverse", "origin/main..")).split("\n");
}

test("a stack of five goes through review, a change in the middle, a reorder and a partial landing", async ({
  rb,
  ann,
  repository,
  post,
  slipway,
  page,
  signIn,
}) => {
  test.slow();
  const bob = await rb.user("bob");
  const postStack = (...args: string[]) => postedStack(post(["--stack", "--json", "-p", ...args]));
  const shipIt = (id: number) =>
    bob.api.post(`review-requests/${id}/reviews/`, { ship_it: true, public: true });
  await repository.commit({ "long.txt": LONG_FILE }, "Add the file");
  await repository.git("push", "origin", "HEAD:main");
  let text = LONG_FILE;
  let commits: string[] = [];
  for (const name of NAMES) {
    text = withLine(text, name);
    commits.push(await repository.commit({ "long.txt": text }, `Add ${name}\n\nAbout ${name}.`));
  }

  const first = await postStack("--target-people", bob.username);
  const [one, two, three, four, five] = first.ids;
  expect(await published(ann, first.ids)).toEqual(
    NAMES.map((name, at) => [`Add ${name}`, first.ids.slice(Math.max(0, at - 1), at), 1]),
  );
  expect(await patchedFile(ann, five, 1)).toBe(text);

  await test.step("the reviewer moves through it", async () => {
    await Promise.all([shipIt(one), shipIt(two)]);
    const { review } = await bob.api.post(`review-requests/${three}/reviews/`, {});
    const path = `review-requests/${three}/reviews/${review.id}/`;
    await bob.api.post(`${path}general-comments/`, { text: "Say more", issue_opened: true });
    await bob.api.put(path, { public: true });

    await signIn(bob);
    await page.goto("/dashboard/");
    await expect(
      page.getByRole("region", { name: "Your turn" }).getByRole("link", { name: /^Add/ }),
    ).toHaveText(["Add four", "Add five"]);
    await expect(page.getByText(`on #${four}`)).toBeVisible();
    await page.getByRole("link", { name: "Add four" }).click();
    const bar = page.getByRole("navigation", { name: "Stack" });
    const states = ["Approved", "Approved", "1 open issue", "In review", "In review"];
    const labels = first.ids.map((id, at) => `#${id} Add ${NAMES[at]} ${states[at]}`);
    await expect(bar.getByRole("link")).toHaveText(labels);
    await expectAccessible(page);
    await page.keyboard.press("<");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(`#${three} Add three`);
    await page.keyboard.press("d");
    await expect(page.getByRole("region", { name: "long.txt" })).toContainText("three");
    await page.keyboard.press(">");
    await expect(page.getByRole("region", { name: "long.txt" })).toContainText("four");
    await expect(bar.getByRole("link")).toHaveText(labels);
    await expect(bar.locator("[aria-current=page]")).toHaveText(labels[3]);
  });

  await test.step("an amend uploads only the commit that changed", async () => {
    await ann.api.put(`review-requests/${three}/draft/`, {
      description: "Edited on the server",
      public: true,
    });
    const amend = async () => {
      const file = await readFile(join(repository.workTree, "long.txt"), "utf8");
      await repository.write({ "long.txt": withLine(file, "three", "more") });
      await repository.git("commit", "--all", "--amend", "--message", "Add three and more\n\nAbout three.");
    };
    commits = await rewrite(repository, [...commits.slice(0, 3), amend, ...commits.slice(3)]);
    expect(await postStack("-m", "Said more")).toMatchObject({
      ids: first.ids,
      actions: ["keep", "keep", "update diff summary", "keep", "keep"],
      warnings: [],
    });
    const { review_request } = await ann.api.get(`review-requests/${three}/`);
    expect(review_request.description).toBe("Edited on the server");
    expect(await patchedFile(ann, three, 2)).toContain("more\nthree\n");
  });

  let six = 0;
  await test.step("a reorder, an insertion and a drop correct the dependencies", async () => {
    const insert = () => repository.commit({ "logo.png": PNG }, "Add a logo");
    await rewrite(repository, [commits[0], commits[3], commits[2], insert, commits[4]]);
    const result = await postStack();
    six = result.ids[3];
    expect(result).toMatchObject({ ids: [one, four, three, six, five], dropped: [two] });
    expect(await published(bob, result.ids)).toEqual([
      ["Add one", [], 1],
      ["Add four", [one], 1],
      ["Add three and more", [four], 2],
      ["Add a logo", [three], 1],
      ["Add five", [six], 1],
    ]);
    await ann.api.put(`review-requests/${two}/`, { status: "discarded" });
  });

  await test.step("the lower part lands, and the rest is ready to post", async () => {
    await shipIt(four);
    const landing = ["land", "-r", String(four), "--recursive", "--dest", "main", "--push", "--close"];
    const landed = await slipway(landing, { cwd: repository.workTree });
    expect(landed.exitCode, landed.stderr).toBe(0);
    expect(`${await repository.git("show", "origin/main:long.txt")}\n`).toBe(
      withLine(withLine(LONG_FILE, "one"), "four"),
    );
    expect((await postStack()).actions).toEqual(["landed", "landed", "keep", "keep", "keep"]);

    await repository.git("rebase", "origin/main");
    await repository.write({ "new.txt": "new\n" });
    await repository.git("add", "new.txt");
    await repository.git("commit", "--amend", "--no-edit");
    expect(await postStack()).toEqual({
      ids: [three, six, five],
      actions: ["keep", "keep", "update diff"],
      dropped: [],
      warnings: [],
    });
    expect(await patchedFile(ann, five, 2)).toBe(`${await repository.git("show", "HEAD:long.txt")}\n`);
    await page.goto(`/r/${six}/`);
    await expect(page.getByRole("navigation", { name: "Stack" }).getByRole("link")).toHaveText([
      /one Completed/,
      /four Completed/,
      /three and more 1 open issue/,
      /logo In review/,
      /five In review/,
    ]);
  });
});

test("checks every commit first, and carries on after a failure", async ({
  rb,
  ann,
  repository,
  post,
  listen,
}) => {
  await repository.commit({ "a.txt": "a\n" }, "Fix");
  await repository.commit({}, "Nothing");
  await repository.commit({ "b.txt": "b\n" }, "Fix");
  await repository.commit({ "huge.txt": "x\n".repeat(800_000) }, "Too much");
  const args = ["--stack", "-p", "--target-people", rb.admin.username];

  const refused = await post(args);
  expect(refused.stderr).toMatch(
    /Commit \w+ "Too much": The diff is .* over the server's limit.*\nNothing was posted/,
  );
  expect((await post([...args, "--summary", "One"])).stderr).toContain(
    "--summary is for a single review request",
  );
  await repository.git("reset", "--hard", "HEAD^");
  await repository.commit({ "c.txt": "c\n" }, "Finish");
  const dryRun = await post([...args, "--dry-run"]);
  expect(dryRun.stdout).toMatch(/^(-\t\w{8}\t(Fix|Finish)\tNew\n){3}\nEvery check passed/);
  expect(dryRun.stderr).toContain('"Nothing" has nothing that the server can show');
  expect(await requestsOf(ann)).toEqual([]);

  // The server goes away at the second upload, so that not even the clean-up gets through.
  let uploads = 0;
  const relay = relayTo(rb.url);
  const port = await listen(
    withFault(rb.url, /./, (request, response) => {
      if (request.method === "POST" && request.url?.endsWith("/draft/diffs/")) uploads++;
      if (uploads < 2) relay(request, response);
      else response.destroy();
    }),
  );
  const login = ["--username", ann.username, "--password", ann.password];
  const failed = await post([...args, ...login, "--server", `http://127.0.0.1:${port}/`]);
  expect([failed.exitCode, failed.stderr]).toEqual([1, expect.stringContaining("Post the stack again")]);

  const { ids, actions } = await postedStack(post([...args, "--json"]));
  expect(actions.map((action) => action.split(" ")[0])).toEqual(["keep", "update", "create"]);
  expect(await published(rb.admin, ids)).toEqual([
    ["Fix", [], 1],
    ["Fix", [ids[0]], 1],
    ["Finish", [ids[1]], 1],
  ]);
  expect(await requestsOf(ann)).toHaveLength(3);

  expect((await post(["-u"])).stderr).toContain(`#${ids[2]} is part of a stack`);

  // The upper part alone stays on the lower one, and a copy on another branch gets its own request.
  expect(await postedStack(post(["--stack", "--json", "HEAD"]))).toMatchObject({
    actions: ["keep"],
    dropped: [],
  });
  await repository.git("checkout", "-b", "backport", "origin/main");
  await repository.git("cherry-pick", "topic");
  const copy = await post(["--stack", "--dry-run"]);
  expect(copy.stderr).toContain(`gets a new request, since #${ids[2]} belongs to another branch`);
});

test.describe(() => {
  needs("hg");

  test("posts, reorders and lands a Mercurial stack", async ({ rb, home, ann, slipway }) => {
    test.slow();
    const { work, origin } = await mercurial(rb, home, { "long.txt": LONG_FILE, "b.txt": "b\n" });
    await appendFile(join(home, ".hgrc"), "[extensions]\nrebase =\n[ui]\nusername = Ann <ann@example.com>\n");
    const run = (...args: string[]) => slipway(args, { cwd: work.path });
    const postStack = () =>
      postedStack(run("post", "--stack", "--json", "-p", "--target-people", rb.admin.username));
    await work.run("bookmark", "topic");
    await hgCommit(work, { "long.txt": withLine(LONG_FILE, "one") }, "Add one");
    await hgCommit(work, { "long.txt": withLine(withLine(LONG_FILE, "one"), "two") }, "Add two");
    await hgCommit(work, { "b.txt": "better\n" }, "Improve b");
    const [one, two, three] = (await postStack()).ids;
    expect(await patchedFile(ann, three, 1)).toBe("better\n");

    await work.run("rebase", "--source", "desc('Add two')", "--dest", "0");
    await work.run("rebase", "--rev", "desc('Add one')", "--dest", "desc('Improve b')");
    await work.run("update", "desc('Add one')");
    await work.run("bookmark", "--force", "topic");
    expect(await postStack()).toMatchObject({ ids: [two, three, one], dropped: [] });
    expect(await published(ann, [two, three, one])).toEqual([
      ["Add two", [], 1],
      ["Improve b", [two], 1],
      ["Add one", [three], 1],
    ]);

    // Without --close, the landed request is still open, and must not be taken for a dropped one.
    await rb.admin.api.post(`review-requests/${two}/reviews/`, { ship_it: true, public: true });
    const landed = await run("land", "-r", String(two), "--dest", "default", "--push");
    expect(landed.exitCode, landed.stderr).toBe(0);
    expect(await origin.run("cat", "--rev", "tip", "long.txt")).toBe(withLine(LONG_FILE, "two").trimEnd());
    await work.run("rebase", "--base", "desc('Add one')", "--dest", "max(public())");
    expect(await postStack()).toEqual({
      ids: [three, one],
      actions: ["keep", "keep"],
      dropped: [],
      warnings: [`#${two} has landed, but is still open. Close it as completed.`],
    });
  });
});
