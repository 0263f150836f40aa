import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readGivenPatch, tryLocally } from "./givenPatch.ts";

const folder = mkdtempSync(join(tmpdir(), "slipway-mail-"));
const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };
const git = (...args) =>
  String(
    execFileSync("git", ["-c", "user.name=Ann", "-c", "user.email=ann@example.com", ...args], {
      cwd: folder,
      env,
    }),
  );
const mails = (...args) => git("format-patch", "--stdout", "--full-index", ...args);
const read = (text) => Buffer.from(readGivenPatch(Buffer.from(text))).toString();

const ORIGINAL = "one\ntwo\nthree\n\tcafé = 1\n\nsix\nseven\n- \n";
let patch: string;

beforeAll(() => {
  const commit = (name, text, message) => {
    writeFileSync(join(folder, name), text);
    git("add", ".");
    git("commit", "-m", message);
  };
  git("init", "--initial-branch=main");
  commit("a.txt", ORIGINAL, "Start");
  const message = "Edit\n\nAs in:\n@@ -1 +1 @@\n-x\ndiff --git a/x b/x";
  commit("a.txt", ORIGINAL.replace("1", "2").replace("- \n", ""), message);
  commit("b.txt", "new\n", "Add");
  commit("b.txt", "newer\n", "Edit again");
  patch = git("diff", "--full-index", "HEAD~3", "HEAD~2");
});
afterAll(() => rmSync(folder, { recursive: true }));

function encoded(name, encode) {
  const [, headers, body] = /^(.*?)\n\n(.*)$/s.exec(mails("-1", "HEAD~2"));
  return `${headers.replace(/\nContent-Transfer.*/, "")}\nContent-Transfer-Encoding: ${name}\n\n${encode(Buffer.from(body))}`;
}

const quotedPrintable = (bytes) =>
  bytes
    .toString("latin1")
    .replace(/[=\x80-\xff]| $/gm, (char) => `=${char.charCodeAt(0).toString(16).toUpperCase()}`)
    .replace("three", "th=\nree");

test.each([
  ["with a signature", () => mails("-1", "HEAD~2")],
  ["without one", () => mails("-1", "--no-signature", "HEAD~2")],
  ["with an attachment", () => mails("-1", "--attach", "HEAD~2")],
  ["after a cover letter", () => mails("-1", "--cover-letter", "HEAD~2")],
  ["in quoted-printable", () => encoded("quoted-printable", quotedPrintable)],
  ["in base64", () => encoded("base64", (bytes) => bytes.toString("base64").replace(/.{76}/g, "$&\n"))],
])("a mail %s gives Git's own diff, also when it is saved with CRLF", (_, mail) => {
  expect(read(mail()).trimEnd()).toBe(patch.trimEnd());
  expect(read(mail().replaceAll("\n", "\r\n")).trimEnd()).toBe(patch.trimEnd());
  expect(read(mail().replace(/^From .*\n/, "")).trimEnd()).toBe(patch.trimEnd());
});

test("several mails are one patch, unless they change a file twice", () => {
  expect(read(mails("HEAD~3..HEAD~1"))).toBe(git("diff", "--full-index", "HEAD~3", "HEAD~1"));
  expect(() => read(mails("HEAD~3"))).toThrow("changes b.txt more than once");
});

test.each([
  ["a wrapped line", (text) => text.replace("= 2", "=\n2"), "does not have the lines"],
  ["no-break spaces", (text) => text.replaceAll("\n ", "\n\u00a0"), "does not have the lines"],
  ["a count too low", (text) => text.replace(/@@ .* @@/, "@@ -1,3 +1,3 @@"), "outside any hunk"],
  [
    "a file without its header",
    (text) => `${text}--- c\n+++ c\n@@ -1 +1 @@\n-c\n+C\n`,
    'no "diff --git" line',
  ],
  ["a new file with context", (text) => text.replace("--- a/a.txt", "--- /dev/null"), "is new, but"],
  [
    "a cut Subversion patch",
    () => "Index: a\n==========\n--- a\t(revision 1)\n+++ a\t(working copy)\n@@ -1,2 +1,2 @@\n-a\n",
    "does not have",
  ],
])("%s is refused", (_, mangle, message) => {
  expect(() => read(mangle(patch))).toThrow(message);
});

test("a patch is tried on the file that it names", async () => {
  const tried = (text, { encoding = "utf8", original = ORIGINAL } = {}) =>
    tryLocally(Buffer.from(text, encoding), async () => Buffer.from(original));
  expect(await tried(patch)).toEqual([]);
  expect(await tried(patch, { original: ORIGINAL.replaceAll("\n", "\r\n") })).toEqual([]);
  await expect(tried(patch.replaceAll("\t", "    "))).rejects.toThrow("a.txt (line 4 differs)");
  await expect(tried(patch, { encoding: "latin1" })).rejects.toThrow("a.txt (line 4 differs)");
  await expect(tried(patch.replaceAll("\n", " \n"))).rejects.toThrow("a.txt (line 1 differs)");

  // These are left for the server to try.
  expect(await tried(patch.replace(" one", " uno"))).toEqual(["a.txt"]);
  expect(await tried(patch, { original: `zero\n${ORIGINAL}` })).toEqual(["a.txt"]);
  expect(await tryLocally(Buffer.from(patch), undefined)).toEqual(["a.txt"]);
});
