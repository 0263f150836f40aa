import { readFile } from "node:fs/promises";
import { expect, test } from "../support/index.ts";
import { pagePosition, quoted } from "./server.ts";
import {
  code,
  expectCursor,
  expectUnder,
  file,
  number,
  numbered,
  open,
  press,
  thread,
  write,
} from "./viewer.ts";

test.use({ viewport: { width: 1280, height: 1600 } });

async function download(page, path: string, side: string): Promise<[name: string, content: string]> {
  await file(page, path).getByRole("button", { name: "Download this file" }).click();
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: `Download the ${side} side` }).click(),
  ]);
  return [saved.suggestedFilename(), await readFile(await saved.path(), "utf8")];
}

test("a range of commits shows what Git does, and its comments agree with the server's rows, both ways", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const post = (changes = {}) => numbered(12, changes, "post");
  const repository = await rb.gitRepository({ "gate.py": numbered(60), "post.py": post(), "back.py": "a\n" });
  const edits = [{ 3: [], 20: "oil" }, { 8: ["a", "b"], 20: "grease", 30: [] }, { 50: "fifty" }];
  const gateAfter = (count: number) => numbered(60, Object.assign({}, ...edits.slice(0, count)));
  const hashes = [
    await repository.commit({ "gate.py": gateAfter(1) }, "Oil"),
    await repository.commit(
      { "gate.py": gateAfter(2), "post.py": null, "pole.py": post({ 2: ["two", "2"] }), "back.py": "b\n" },
      "Grease",
    ),
    await repository.commit(
      {
        "gate.py": gateAfter(3),
        "pole.py": post({ 2: ["two", "2"], 9: "nine" }),
        "back.py": "a\n",
      },
      "Count",
    ),
  ];
  const request = await rb.request(ann, { repository, history: true });
  const gateIn = async (commit: string) =>
    (await ann.api.get(`${request.path}diffs/1/files/`, { "commit-id": commit })).files.find(
      ({ dest_file }) => dest_file === "gate.py",
    ).id;
  const ids = { base_filediff_id: await gateIn(hashes[0]), filediff_id: await gateIn(hashes[2]) };
  const review = await request.review(rb.admin, { publish: false });
  for (const [text, line, side] of [
    ["Theirs, new", 8, "new"],
    ["Theirs, old", 29, "old"],
  ] as const) {
    const position = await pagePosition(rb, ids, line, side);
    await rb.admin.api.post(`${review.path}diff-comments/`, { text, ...position });
  }
  await rb.admin.api.put(review.path, { public: true });

  const address = `/r/${request.id}/diff/1/`;
  const tree = page.getByRole("navigation", { name: "Files" });

  await signIn(ann);
  await open(page, address);
  await page.getByRole("combobox", { name: "Commit" }).selectOption({ index: 2 });
  await page.getByRole("combobox", { name: "Up to" }).selectOption({ index: 1 });
  await expect(page).toHaveURL(`${address}?first-commit=${hashes[1]}&commit=${hashes[2]}`);
  await expect(page.getByRole("region", { name: "Commit messages" })).toContainText(/Grease.*Count/);
  await expectUnder(thread(page, "Theirs, new"), 8);
  await expectUnder(thread(page, "Theirs, old"), 29, "old");
  const fromGit = (await repository.git("diff", "--find-renames", hashes[0], hashes[2])).split("\n");
  for (const [kind, sign] of [
    ["added", /^\+(?!\+)/],
    ["removed", /^-(?!-)/],
  ] as const) {
    const lines = page
      .getByRole("button", { name: new RegExp(`side, ${kind}$`) })
      .locator("..")
      .locator("code");
    await expect(lines).toHaveText(fromGit.filter((line) => sign.test(line)).map((line) => line.slice(1)));
  }
  await expect(tree).not.toContainText("back.py");

  await number(file(page, "gate.py"), 19, "old").click();
  await write(page, "Ours, with a base");
  await number(file(page, "pole.py"), 9, "old").click();
  await write(page, "Ours, renamed");
  expect(await quoted(rb, request, "Ours, with a base")).toMatchObject({
    commit: true,
    base: true,
    rows: [[19, 20, "oil", "grease"]],
  });
  expect(await quoted(rb, request, "Ours, renamed")).toMatchObject({
    commit: true,
    base: false,
    rows: [[9, 10, "post 9", "nine"]],
  });
  expect(await download(page, "gate.py", "old")).toEqual(["gate.old.py", gateAfter(1)]);
  expect(await download(page, "gate.py", "new")).toEqual(["gate.py", gateAfter(3)]);
  expect(await download(page, "pole.py", "old")).toEqual(["post.old.py", post()]);

  await test.step("the server's own links", async () => {
    const { commits } = await ann.api.get(`${request.path}diffs/1/commits/`);
    const [first, second] = hashes.map((hash) => commits.find(({ commit_id }) => commit_id === hash).id);
    await open(page, `${address}?base-commit-id=${first}&filenames=g*.py,none`);
    await expect(page.getByText("This link shows 1 of 2 files")).toBeVisible();
    await expectUnder(thread(page, "Ours, with a base"), 19, "old");
    await expect(tree).not.toContainText("pole.py");
    await page.getByRole("button", { name: "Show all files" }).click();
    await expect(tree).toContainText("pole.py");

    await open(page, `${address}?tip-commit-id=${second}`);
    await expect(code(file(page, "gate.py"), 20, "old")).toHaveText("line 20");
    await expect(code(file(page, "gate.py"), 20)).toHaveText("grease");
    await expect(tree).toContainText("back.py");
  });
});

test("quiet marks, context up to the function, and downloads that keep their line endings", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const body = numbered(40, {}, "    step");
  const gate = (end: string) => `${numbered(30)}@slow\ndef oil(hinge):\n${body}${end}`;
  const request = await rb.change(
    ann,
    {
      "gate.py": gate("    shut()\n    lock()\n"),
      "notes.py": "# Oil the hinge before the gate\n# is shut for the night.\n\nflag = '🇩🇪'\n",
      "run.bat": "echo one\r\necho two\r\n",
    },
    {
      "gate.py": gate("    if late:\n        shut()\n        lock()\n"),
      "notes.py": "# Oil the rusty hinge before\n# the gate is shut for the night.\n\nflag = '🇩🇰'\n",
      "run.bat": "echo one\r\necho three\r\n",
    },
  );
  await signIn(ann);
  await open(page, `/r/${request.id}/diff/#gate.py:R74`);
  await expectCursor(page, "Line 74, new side, added, only its indentation changed: shut()");
  await expect(file(page, "notes.py").locator("code [class*=word]")).toHaveText(["rusty", "🇩🇪", "🇩🇰"]);

  await file(page, "gate.py").getByRole("button", { name: "Show from the start of the function" }).click();
  await expect(code(file(page, "gate.py"), 31)).toHaveText("@slow");
  await expect(number(page, 30)).toHaveCount(0);
  expect(await download(page, "run.bat", "new")).toEqual(["run.bat", "echo one\r\necho three\r\n"]);

  await open(page, `/r/${request.id}/diff/1/#gate.py:R74`);
  await expectCursor(page, /^Line 74/);
  await expect(number(page, 31)).toHaveCount(0);
  await press(page, "F");
  await expect(code(file(page, "gate.py"), 31)).toHaveText("@slow");
});
