import { chmod, symlink } from "node:fs/promises";
import { join } from "node:path";
import { recordLosses } from "../../src/domain/patch/losses.ts";
import { expect, test } from "../support/index.ts";
import { quoted } from "./server.ts";
import { code, expectUnder, file, number, numbered, open, thread, write } from "./viewer.ts";

test.use({ viewport: { width: 1280, height: 1800 } });

const latin1 = (text: string) => Buffer.from(text, "latin1");

test("odd names are shown as they are, and take comments", async ({ page, rb, signIn }) => {
  const ann = await rb.user("ann");
  const names = ["with space.txt", 'quo"te.txt', "back\\slash.txt", "😀.txt", "<b>bold<b>.txt"];
  const all = (text: string) => Object.fromEntries(names.map((name) => [name, `${text} ${name}\n`]));
  const request = await rb.change(
    ann,
    { ...all("old"), "plain.txt": numbered(9) },
    { ...all("new"), "plain.txt": null, "café.txt": numbered(9, { 1: "one" }) },
  );
  await signIn(ann);
  await open(page, `/r/${request.id}/diff/`);
  await expect(file(page, "café.txt").getByRole("heading")).toHaveText("plain.txt → café.txt");
  for (const name of names) await expect(file(page, name).getByRole("heading")).toHaveText(name);
  for (const name of ['quo"te.txt', "😀.txt"]) {
    await number(file(page, name), 1).click();
    await write(page, `About ${name}`);
    expect((await quoted(rb, request, `About ${name}`)).rows[0][3]).toBe(`new ${name}`);
  }
});

test("every kind of change is named, and lines that look like headers are content", async ({ page, rb }) => {
  const ann = await rb.user("ann");
  const inner = ["++ x", "diff --git a/y b/y", "--- a/y", "+++ b/y", "@@ -1 +1 @@"];
  const repository = await rb.gitRepository({
    "from.txt": numbered(9, {}, "moved"),
    "source.txt": numbered(9, {}, "copied"),
    "changed.bin": "\0a",
    "deleted.bin": "\0bbbbbb",
    "endings.txt": "one\ntwo\n",
    "inner.diff": "-- note\n",
    "open.txt": "end\n",
  });
  await symlink("open.txt", join(repository.workTree, "link"));
  await repository.commit({
    "from.txt": null,
    "to.txt": numbered(9, {}, "moved"),
    "copy.txt": numbered(9, {}, "copied"),
    "added.bin": "\0ccc",
    "changed.bin": "\0A",
    "deleted.bin": null,
    "empty.txt": "",
    "endings.txt": "one\r\ntwo\r\n",
    "inner.diff": `${inner.join("\n")}\n`,
    "open.txt": "the end",
    "sly.js": "if (admin\u202e) run\u200b()\n",
  });
  const diff = `${await repository.git("diff", "--full-index", "--find-copies-harder", "origin/main")}\n`;
  const request = await rb.request(ann, { repository, diff });
  await open(page, `/r/${request.id}/diff/`);

  const expected = {
    "added.bin": "A binary file was added.",
    "changed.bin": "A binary file was changed.",
    "deleted.bin": "A binary file was deleted.",
    "copy.txt": /source.txt → copy.txt.*copied, and its content is the same/,
    "to.txt": /from.txt → to.txt.*renamed, and its content is the same/,
    "empty.txt": "An empty file was added.",
    "endings.txt": "Only line endings differ.",
    link: /symbolic link.*open.txt/,
    "open.txt": /the endno newline at end of file/,
  };
  for (const [path, text] of Object.entries(expected)) await expect(file(page, path)).toContainText(text);
  await expect(file(page, "inner.diff").locator("code")).toHaveText(["-- note", ...inner]);
  for (const name of ["U+202E", "U+200B"])
    await expect(file(page, "sly.js").getByRole("img", { name })).toBeVisible();
});

test("Latin-1, a form feed, a lone CR and an emoji are readable, and lines agree with the server's", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const above = { 2: "one\rtwo" };
  const request = await rb.change(
    ann,
    {
      "cr-above.txt": numbered(30, above),
      "cr-inside.txt": "a\nb\n",
      "emoji.py": 'say("😀", rusty)\n',
      "feed.c": "a\n\fb\nc\n",
      "latin.txt": latin1("café\nthé\n"),
    },
    {
      "cr-above.txt": numbered(30, { ...above, 20: "twenty" }),
      "cr-inside.txt": "a\nb\rc\nd\n",
      "emoji.py": 'say("😀", shiny)\n',
      "feed.c": "a\n\fb\nC\n",
      "latin.txt": latin1("café\ncrème\n"),
    },
  );
  await signIn(bob);
  await open(page, `/r/${request.id}/diff/`);
  await expect(code(file(page, "emoji.py"), 1).locator("[class*=word]")).toHaveText("shiny");
  await expect(file(page, "feed.c").getByRole("img", { name: "U+000C" }).first()).toBeVisible();
  await expect(code(file(page, "latin.txt"), 2)).toHaveText("crème");
  await expect(code(file(page, "cr-inside.txt"), 2).getByRole("img", { name: "U+000D" })).toBeVisible();
  await expect(code(file(page, "cr-inside.txt"), 3)).toHaveText("d");

  for (const [path, line, row] of [
    ["feed.c", 3, [3, 3, "c", "C"]],
    ["latin.txt", 2, [2, 2, "thé", "crème"]],
    ["cr-above.txt", 20, [21, 21, "line 20", "twenty"]],
  ] as const) {
    await number(file(page, path), line).click();
    await write(page, `On ${path}`);
    expect((await quoted(rb, request, `On ${path}`)).rows).toEqual([row]);
    await expectUnder(thread(page, `On ${path}`), row[1]);
  }
  await expect(code(file(page, "cr-above.txt"), 21)).toHaveText("twenty");
});

test("a file is read in its repository's encoding", async ({ page, rb }) => {
  const ann = await rb.user("ann");
  const shiftJis = (...bytes: number[]) => Uint8Array.from([0x61, 10, ...bytes, 10]);
  const repository = await rb.gitRepository({ "gate.txt": shiftJis(0x96, 0xe5) });
  await rb.admin.api.put(`repositories/${repository.id}/`, { encoding: "shift_jis" });
  await repository.commit({ "gate.txt": shiftJis(0x95, 0x5c, 0x96, 0xe5), "new.txt": shiftJis(0x96, 0xfb) });
  const request = await rb.request(ann, { repository });
  await open(page, `/r/${request.id}/diff/`);
  await expect(file(page, "gate.txt").locator("code")).toHaveText(["a", "a", "門", "表門"]);
  await expect(code(file(page, "new.txt"), 2)).toHaveText("油");
});

test("line endings and modes that the poster recorded are shown, and are in the download", async ({
  page,
  rb,
}) => {
  const ann = await rb.user("ann");
  const repository = await rb.gitRepository({ "run.sh": "ls\n", "dos.txt": "one\ntwo\n" });
  await chmod(join(repository.workTree, "run.sh"), 0o755);
  await repository.commit({ "dos.txt": "one\ntwo\r\n" });
  const patch = await repository.diff();
  const request = await rb.request(ann, { repository });
  await ann.api.put(`${request.path}diffs/1/`, {
    "extra_data:json": JSON.stringify({ slipway_losses: recordLosses(patch) }),
  });

  await open(page, `/r/${request.id}/diff/`);
  await expect(file(page, "run.sh")).toContainText("The mode changed from 100644 to 100755.");
  await expect(file(page, "dos.txt")).toContainText(/Only line endings differ.*twoLFtwoCRLF/);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download the patch" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe(`r${request.id}-1.patch`);
  expect(Buffer.concat(await (await download.createReadStream()).toArray())).toEqual(Buffer.from(patch));
});
