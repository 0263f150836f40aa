import fc from "fast-check";
import { expect, test } from "vitest";
import {
  describeLoss,
  findLosses,
  isEmptyToServer,
  LOSSES_KEY,
  readLosses,
  recordLosses,
  restorePatch,
} from "./losses.ts";

const bytes = (text) => Buffer.from(text, "latin1");
const text = (patch) => Buffer.from(patch).toString("latin1");
const edit = (lines) =>
  `diff --git a/a b.txt b/a b.txt\nindex 1..2 100644\n--- a/a b.txt\t\n+++ b/a b.txt\t\n@@ -1 +1 @@\n${lines}`;
const MODE_ONLY =
  'diff --git "a/say \\"h\xc3\xa9\\"" "b/say \\"h\xc3\xa9\\""\nold mode 100644\nnew mode 100755\n';
const recorded = (files) => readLosses({ [LOSSES_KEY]: { version: 1, files } });

test("any mix of line endings, and a mode, come back exactly", () => {
  const line = fc.tuple(fc.constantFrom("+a", "-\xe9", " "), fc.constantFrom("\n", "\r\n", "\r", "\r\r\n"));
  const property = fc.property(fc.array(line), (lines) => {
    const hunks = `${lines.flat().join("")}+end\n`;
    const posted = edit(hunks) + MODE_ONLY;
    const stored = edit(hunks.replace(/\r\r\n|\r\n|\r/g, "\n"));
    const extraData = JSON.parse(JSON.stringify({ [LOSSES_KEY]: recordLosses(bytes(posted)) }));
    expect(text(restorePatch(bytes(stored), readLosses(extraData)))).toBe(posted);
  });
  fc.assert(property, { seed: 1 });
});

test("names each loss, and records nothing for a plain patch", () => {
  expect(findLosses(bytes(edit("-a\n+a\r\n") + MODE_ONLY)).map(describeLoss)).toEqual([
    "a b.txt: CRLF line endings",
    'say "hé": mode 100644 to 100755',
  ]);
  expect(recordLosses(bytes(edit("-a\n+b\n")))).toBeUndefined();
});

test("keeps each commit's losses apart from the whole diff's", () => {
  const extraData = {
    [LOSSES_KEY]: recordLosses(bytes(edit("+a\n")), [{ id: "c1", diff: bytes(MODE_ONLY) }]),
  };
  expect([undefined, "c1", "constructor"].map((id) => readLosses(extraData, id).length)).toEqual([0, 1, 0]);
});

test("an edited record cannot add content, make a symlink or fill the memory", () => {
  const stored = edit("-a\n+b\n");
  const losses = recorded([
    { kind: "line-endings", path: "a b.txt", runs: [["\n+evil\n", 3]] },
    { kind: "line-endings", path: "a b.txt", runs: [["crlf", 2 ** 40]] },
    { kind: "mode", path: "link", from: "100644", to: "120000" },
    null,
  ]);
  expect(text(restorePatch(bytes(stored), losses))).toBe(stored);

  const smuggled = recorded([{ kind: "mode", path: "x\n@@ -1 +1 @@\n+evil", from: "100644", to: "100755" }]);
  expect(text(restorePatch(bytes(stored), smuggled))).not.toMatch(/^\+evil/m);
});

test("a record of another version is not read", () => {
  expect(readLosses({ [LOSSES_KEY]: { ...recordLosses(bytes(MODE_ONLY)), version: 2 } })).toEqual([]);
});

test("a patch of modes alone is empty to the server", () => {
  const patches = ["", "# HG changeset patch\n", MODE_ONLY, edit("+a\n"), "Index: a\n"];
  expect(patches.map((patch) => isEmptyToServer(bytes(patch)))).toEqual([true, true, true, false, false]);
});
