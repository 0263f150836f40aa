import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, poem, test } from "../land/project.ts";
import { expectAccessible } from "../support/index.ts";

test("checkout gives the author's commits on their base, with what they depend on, and runs no hook", async ({
  project,
  home,
}) => {
  const ours = await project();
  const clone = join(home, "clone");
  await ours.git("clone", "--no-local", ours.repository.origin, clone);
  const git = (...args: string[]): Promise<string> => ours.git("-C", clone, ...args);
  await git("config", "core.hooksPath", "hooks");
  const checkout = (...args: (string | number)[]) =>
    ours.run("slipway", ["checkout", ...args], { cwd: clone });

  // The reviewer's clone lacks the base, and main moves on afterwards.
  const base = await ours.repository.commit({ "base.txt": "base\n" });
  await ours.git("push");
  await ours.branch("lower", { "poem.txt": poem({ 2: "two" }) });
  await ours.script("post-checkout", `touch ${home}/ran`, join(ours.folder, "hooks"));
  await ours.repository.commit({}, "Add a hook");
  const lower = await ours.posted("slipway");
  await ours.git("checkout", "-b", "upper");
  await ours.repository.commit({ "poem.txt": poem({ 2: "two", 3: "three" }) }, "Go on");
  const upper = await ours.posted("slipway", "--parent", "lower", "--depends-on", String(lower), "--squash");
  await ours.advanceMain({ "poem.txt": poem({ 2: "other" }) });

  expect((await checkout(upper)).stdout).toBe(
    `Switched to the new branch review/${upper}-r1, with #${upper} on top of ${base.slice(0, 10)} and #${lower}.`,
  );
  expect(await git("rev-parse", "HEAD^{tree}", "HEAD~2")).toBe(
    `${await ours.git("rev-parse", "upper^{tree}")}\n${base}`,
  );

  await git("checkout", "--quiet", "-B", "main", "origin/main");
  expect(JSON.parse(String((await checkout("--json", lower)).stdout))).toMatchObject({
    branch: `review/${lower}-r1`,
    created: true,
  });
  expect(await git("rev-parse", "HEAD")).toBe(await ours.git("rev-parse", "lower"));
  expect(await git("status", "--porcelain")).toBe("");

  expect((await checkout(upper)).stdout).toBe(`Switched to review/${upper}-r1, which has #${upper} already.`);
  expect((await checkout("-b", "main", lower)).stderr).toContain('There is already a branch "main"');
  expect(await git("rev-parse", "main")).toBe(await ours.git("rev-parse", "main"));
  expect(existsSync(join(home, "ran"))).toBe(false);
});

test("the page checks a request out, and applies all its suggestions", async ({
  project,
  rb,
  page,
  startApp,
  signIn,
}) => {
  const ours = await project({ "poem.txt": poem(), "dos.txt": poem({}, "\r\n") });
  await ours.branch("topic", { "poem.txt": poem({ 2: "two" }), "dos.txt": poem({ 1: "one" }, "\r\n") });
  const request = await rb.request(ours.ann, { repository: ours.repository, history: true });
  const suggest = (file: string, line: number, code: string, lines = 1) => ({
    file,
    line,
    lines,
    issue: true,
    text: `\`\`\`suggestion\n${code}\n\`\`\``,
    fields: { text_type: "markdown" },
  });
  const review = await request.review(rb.admin, {
    comments: [
      suggest("poem.txt", 2, "deux\nbis\ntrois", 2),
      suggest("poem.txt", 3, "overlapping"),
      suggest("poem.txt", 5, "cinq"),
      suggest("poem.txt", 7, "unwanted"),
      suggest("poem.txt", 9, "dropped"),
      suggest("dos.txt", 1, "un"),
    ],
  });
  await ours.ann.api.put(`${review.path}diff-comments/${review.comments[4].id}/`, {
    issue_status: "dropped",
  });
  await ours.git("checkout", "main");
  const { origin, hash } = new URL((await startApp(["open"], { cwd: ours.folder })).url);
  await signIn(ours.ann, { app: origin });
  await page.goto(`${origin}/r/${request.id}/${hash}`);
  const dialog = page.getByRole("dialog");

  await page.getByRole("button", { name: "Check out" }).click();
  await dialog.getByLabel("Branch").fill("main");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("alert")).toContainText('There is already a branch "main"');
  await dialog.getByLabel("Branch").fill("trial");
  await dialog.getByRole("button", { name: "Check out" }).click();
  await expect(dialog.getByRole("status")).toContainText("Switched to the new branch trial");
  expect(await ours.git("rev-parse", "HEAD", "trial")).toBe(await ours.git("rev-parse", "topic", "topic"));
  await dialog.getByRole("button", { name: "Done" }).click();

  await page.getByRole("button", { name: "Apply all suggestions" }).click();
  await expect(dialog.getByRole("checkbox", { name: /poem.txt:3.*same lines/ })).toBeDisabled();
  await dialog.getByRole("checkbox", { name: /poem.txt:7/ }).uncheck();
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Apply 3 suggestions" }).click();
  await expect(page.getByText("Applied 3 suggestions.")).toBeVisible();
  const read = (path: string): Promise<string> => readFile(join(ours.folder, path), "utf8");
  expect(await read("poem.txt")).toBe(poem({ 2: "deux\nbis", 3: "trois", 5: "cinq" }));
  expect(await read("dos.txt")).toBe(poem({ 1: "un" }, "\r\n"));
});
