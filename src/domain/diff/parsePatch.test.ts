import { describe, expect, test } from "vitest";
import { parsePatch } from "./parsePatch.ts";
import { linesOf, PatchError } from "./patch.ts";

const bytes = (text) => new TextEncoder().encode(text);
const parse = (text, options) => parsePatch(bytes(text), options).files;
const SIGNS = { same: " ", added: "+", removed: "-" };
const body = (file) => linesOf(file).map((line) => SIGNS[line.kind] + line.text);
const summary = (text) =>
  parse(text).map((file) =>
    [
      file.status,
      file.binary && "binary",
      file.oldPath !== file.path && file.oldPath,
      file.path,
      ...body(file),
    ]
      .filter(Boolean)
      .join("|"),
  );

const RULE = "=".repeat(67);
const EDIT = "@@ -1,2 +1,2 @@\n one\n-two\n+2\n";
const GIT = `diff --git a/gate.txt b/gate.txt\nindex 1111111..2222222 100644\n--- a/gate.txt\n+++ b/gate.txt\n`;
const EDITED = "modified|my gate.txt| one|-two|+2";

describe("each system's patch", () => {
  test("Mercurial", () => {
    const patch = `diff -r 5942999ee133 my gate.txt
--- a/my gate.txt\tSun Dec 20 04:08:02 2026 +0000
+++ b/my gate.txt\tSun Dec 20 04:08:03 2026 +0000
${EDIT}diff -r 5942999ee133 -r cbea01c250fd new.txt
--- /dev/null\tThu Jan 01 00:00:00 1970 +0000
+++ b/new.txt\tSun Dec 20 04:08:03 2026 +0000
@@ -0,0 +1,1 @@
+new
diff -r 5942999ee133 pic.bin
Binary file pic.bin has changed
`;
    expect(summary(patch)).toEqual([EDITED, "added|new.txt|+new", "modified|binary|pic.bin"]);
    expect(parse(patch)[0].oldRevision).toBe("5942999ee133");
  });

  test("Mercurial in Git's style takes its base from the heading", () => {
    const [file] = parse(
      `# HG changeset patch\n# Parent  5942999ee133\n@@ in a message\n\ndiff --git a/x b/x\n--- a/x\t\n+++ b/x\t\n${EDIT}`,
    );
    expect(file).toMatchObject({ path: "x", oldRevision: "5942999ee133" });
  });

  test("Subversion", () => {
    const patch = `Index: run.sh\n${RULE}\n--- run.sh\t(revision 1)\n+++ run.sh\t(working copy)

Property changes on: run.sh
${"_".repeat(67)}
Added: svn:executable
## -0,0 +1 ##
+*
\\ No newline at end of property
Index: my gate.txt\n${RULE}\n--- my gate.txt\t(revision 1)\n+++ my gate.txt\t(working copy)
${EDIT}Index: new.txt\n${RULE}\n--- new.txt\t(nonexistent)\n+++ new.txt\t(working copy)
@@ -0,0 +1 @@
+new
Index: old.txt\n${RULE}\n--- old.txt\t(revision 1)\n+++ old.txt\t(nonexistent)
@@ -1 +0,0 @@
-gone
Index: pic.bin\n${RULE}
Cannot display: file marked as a binary type.
svn:mime-type = application/octet-stream
Index: pic.bin\n${RULE}\n--- pic.bin\t(revision 0)\n+++ pic.bin\t(working copy)
Index: empty.txt\t(deleted)\n${RULE}
`;
    expect(summary(patch)).toEqual([
      "modified|run.sh",
      EDITED,
      "added|new.txt|+new",
      "deleted|old.txt|-gone",
      "added|binary|pic.bin",
      "deleted|empty.txt",
    ]);
    expect(parse(patch)[0].properties).toEqual([{ name: "svn:executable", changes: ["+*"] }]);
  });

  test("Subversion's copies, and binaries that come and go", () => {
    const patch = `Index: /t/b\n${RULE}\n--- /t/a\t(revision 1)\n+++ /t/b\t(working copy)
${EDIT}Index: /t/x\n${RULE}\nBinary files /t/x\t(nonexistent) and /t/x\t(working copy) differ
Index: /t/y\n${RULE}\nBinary files /t/y\t(revision 1) and /t/y\t(nonexistent) differ
`;
    expect(summary(patch)).toEqual([
      "copied|/t/a|/t/b| one|-two|+2",
      "added|binary|/t/x",
      "deleted|binary|/t/y",
    ]);
  });

  test("CVS", () => {
    const patch = `? stray
Index: my gate.txt\n${RULE}
RCS file: /cvs/m/my gate.txt,v
retrieving revision 1.1
diff -u -r1.1 my gate.txt
--- my gate.txt\t20 Dec 2026 04:08:05 -0000\t1.1
+++ my gate.txt\t20 Dec 2026 04:08:07 -0000
${EDIT}Index: old.txt\n${RULE}
RCS file: old.txt
diff -N old.txt
--- old.txt\t20 Dec 2026 04:08:05 -0000\t1.1
+++ /dev/null\t1 Jan 1970 00:00:00 -0000
@@ -1 +0,0 @@
-gone
Index: pic.bin\n${RULE}
RCS file: /cvs/m/pic.bin,v
diff -u -r1.1 pic.bin
Binary files /var/tmp/cvsfiTt3o and pic.bin differ
`;
    expect(summary(patch)).toEqual([EDITED, "deleted|old.txt|-gone", "modified|binary|pic.bin"]);
    expect(parse(patch)[0].oldRevision).toBe("1.1");
  });

  test("Bazaar, with and without prefixes", () => {
    const patch = `=== added directory 'lib'
=== modified file 'my gate.txt'
--- old/my gate.txt\t2026-12-20 04:08:04 +0000
+++ new/my gate.txt\t2026-12-20 04:08:04 +0000
${EDIT}
=== added file 'new/a.txt'
--- new/a.txt\t1970-01-01 00:00:00 +0000
+++ new/a.txt\t2026-12-20 04:08:04 +0000
@@ -0,0 +1,1 @@
+new

=== modified file 'pic.bin'
Binary files old/pic.bin and new/pic.bin differ
=== renamed file 'from.txt' => 'to.txt'
`;
    expect(summary(patch)).toEqual([
      EDITED,
      "added|new/a.txt|+new",
      "modified|binary|pic.bin",
      "renamed|from.txt|to.txt",
    ]);
  });

  test("Bazaar, with an old name escaped for the server", () => {
    const patch = `=== removed file 'café'\n--- caf%C3%A9\trevid:x\n+++ café\t1970-01-01 00:00:00 +0000\n@@ -1 +0,0 @@\n-gone\n`;
    expect(summary(patch)).toEqual(["deleted|café|-gone"]);
  });

  test("Perforce", () => {
    const patch = `--- //depot/a.c\t//depot/a.c#3
+++ //depot/a.c\t2026-12-20 04:08:04
${EDIT}==== //depot/pic.png#1 ==A== //depot/pic.png ====
Binary files /tmp/1 and /tmp/2 differ

==== //depot/x#2 ==MV== //depot/y ====

Moved from: //depot/p
Moved to: //depot/q
--- //depot/p\t//depot/p#1
+++ //depot/q\t2026-12-20 04:08:04
${EDIT}==== //depot/gone#4 ==D== //depot/gone ====
--- //depot/new\t//depot/new#0
+++ //depot/new\t2026-12-20 04:08:04
@@ -0,0 +1 @@
+new
`;
    expect(summary(patch)).toEqual([
      "modified|//depot/a.c| one|-two|+2",
      "added|binary|//depot/pic.png",
      "renamed|//depot/x|//depot/y",
      "renamed|//depot/p|//depot/q| one|-two|+2",
      "deleted|//depot/gone",
      "added|//depot/new|+new",
    ]);
  });

  test("a series of mails from Git", () => {
    const mail = `From 1234567abc Mon Sep 17\nSubject: x\n\n- a point\n---\n gate.txt | 2 +-\n\n${GIT}${EDIT}-- \n2.39.5\n\n`;
    expect(summary(mail + mail)).toEqual(Array(2).fill("modified|gate.txt| one|-two|+2"));
  });
});

test("a hunk ends by its counts, so a patch inside a patch is content", () => {
  const inner = ["--- note", "+++ x", "+diff --git a/y b/y", "+@@ -1 +1 @@"];
  const files = parse(`${GIT}@@ -1 +1,3 @@\n${inner.join("\n")}\n`);
  expect(files.map(body)).toEqual([inner]);
});

test("spaces after a Git header are part of the name only if both names have them", () => {
  const paths = ["a/x b/x ", "a/x b/x  ", "a/x  b/x "].map((names) => parse(`diff --git ${names}\n`)[0].path);
  expect(paths).toEqual(["x", "x", "x "]);
});

test("only one side of a rename is quoted", () => {
  const patch = `diff --git a/plain "b/\\"caf\\303\\251\\\\"\nsimilarity index 100%\nrename from plain\nrename to "\\"caf\\303\\251\\\\"\n`;
  expect(summary(patch)).toEqual(['renamed|plain|"café\\']);
});

test("bytes that are not UTF-8 are read in the given encoding, else as the server would", () => {
  const patch = Uint8Array.from([...bytes(`${GIT}@@ -1 +1 @@\n-caf`), 0xe9, ...bytes("\n+café\n")]);
  const [file] = parsePatch(patch).files;
  expect(body(file)).toEqual(["-café", "+café"]);
  expect(file.legacyEncoding).toBe(true);
  expect(body(parsePatch(patch, { encoding: "windows-1251" }).files[0])).toEqual(["-cafй", "+café"]);
});

test.each([
  ["a byte-order mark", (text) => bytes(`\ufeff${text}`)],
  ["CRLF", (text) => bytes(text.replaceAll("\n", "\r\n"))],
  ["CR", (text) => bytes(text.replaceAll("\n", "\r"))],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["big-endian UTF-16 with no mark", (text) => Buffer.from(text, "utf16le").swap16()],
  ["spaces on a line at its end", (text) => bytes(`${text}  \n`)],
  ["no final newline", (text) => bytes(text.trimEnd())],
])("a patch saved with %s reads as the clean one", (_, save) => {
  const clean = `${GIT}@@ -1,2 +1,2 @@\n one\n-two\n+é\n`;
  expect(parsePatch(save(clean)).files.map(body)).toEqual([[" one", "-two", "+é"]]);
});

test.each([
  ["prose", "Dear Ann,\n", /not a patch/],
  ["a cut hunk", `${GIT}@@ -1,2 +1,2 @@\n one\n`, /Line 5 .* gate.txt does not have the lines/],
  ["a line too many", `${GIT}${EDIT}+3\n`, /Line 9 .* outside any hunk/],
  ["overlapping hunks", `${GIT}${EDIT}${EDIT}`, /impossible line numbers/],
  ["a hunk with no file", EDIT, /no file header/],
  ["a merge", "diff --cc x\n--- a/x\n+++ b/x\n@@@ -1 -1 +1 @@@\n", /combined diff/],
  ["a context diff", "*** x\t1\n--- x\t2\n***************\n", /context diff/],
])("%s is refused by name", (_, text, message) => {
  expect(() => parse(text)).toThrow(PatchError);
  expect(() => parse(text)).toThrow(message);
});

test.each([
  `=== renamed file '${"' => '".repeat(200_000)}x`,
  `--- a\t${"(".repeat(1_000_000)}\n+++ a`,
  `diff --git "${"\\\\".repeat(500_000)}`,
])("a header made to be slow is read like any other (%#)", (header) => {
  expect(summary(`${header}\n${GIT}${EDIT}`).at(-1)).toBe("modified|gate.txt| one|-two|+2");
});

test("a tolerant read rejoins a line that the server broke at a lone CR, and keeps the next file", () => {
  const files = parse(`${GIT}@@ -1,2 +1,2 @@\n on\ne\n-two\n+2\nb\n${GIT}${EDIT}`, { tolerant: true });
  expect(files.map(body)).toEqual([
    [" on\re", "-two", "+2\rb"],
    [" one", "-two", "+2"],
  ]);
  expect(files.map((file) => file.damage)).toEqual([expect.stringMatching(/carriage return/), undefined]);
});

test("context past the end of a file's last hunk is overlooked, but no change is", () => {
  expect(summary(`${GIT}${EDIT} three\n four\n${GIT}${EDIT}`)).toEqual(summary(`${GIT}${EDIT}${GIT}${EDIT}`));
  expect(() => parse(`${GIT}${EDIT} three\n-four\n`)).toThrow(/Line 10 .* outside any hunk/);
  expect(() => parse(`${GIT}${EDIT} three\n@@ -9 +9 @@\n-a\n+b\n`)).toThrow(/Line 9 .* outside any hunk/);
});

test("Subversion before 1.9 shows a deleted file only by its losing every line", () => {
  const file = (name, detail, hunk) =>
    `Index: ${name}\n${"=".repeat(67)}\n--- ${name}\t(revision 1)\n+++ ${name}\t(${detail})\n${hunk}`;
  const all = "@@ -1,2 +0,0 @@\n-x\n-y\n";
  const statuses = (...files) => parse(files.join("")).map(({ status }) => status);
  expect(
    statuses(
      file("a", "working copy", all),
      file("b", "revision 2", all),
      file("c", "working copy", "@@ -1,2 +1 @@\n-x\n y\n"),
    ),
  ).toEqual(["deleted", "deleted", "modified"]);
  expect(statuses(file("a", "working copy", all), file("b", "nonexistent", all))).toEqual([
    "modified",
    "deleted",
  ]);
});
