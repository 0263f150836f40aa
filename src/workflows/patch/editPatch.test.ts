import { expect, test } from "vitest";
import { editGitPatch } from "./editPatch.ts";
import type { PatchEdits } from "./patcher.ts";

const HUNK = "@@ -1,1 +1,1 @@\n-a\n+b\n";
const gitPatch = (path: string): string =>
  `diff --git a/${path} b/${path}\n--- a/${path}\n+++ b/${path}\n${HUNK}`;

function edited(patch: string, edits: PatchEdits): string {
  return Buffer.from(
    editGitPatch({ diff: Buffer.from(patch), binaries: [] }, { requestId: 1, ...edits }).diff,
  ).toString();
}

test("--px counts Git's a/ and Subversion's first slash", () => {
  const path = "/trunk/src/f";
  const svn = `Index: ${path}\n${"=".repeat(67)}\n--- ${path}\t(revision 1)\n+++ ${path}\t(working copy)\n${HUNK}`;
  expect(edited(gitPatch("lib/src/f"), { strip: 2 })).toBe(gitPatch("src/f"));
  expect(edited(svn, { strip: 2 })).toBe(gitPatch("src/f"));
});

test("paths are checked as they are after --px", () => {
  expect(() => edited(gitPatch("x/../y/f"), {})).toThrow("outside the work tree");
  expect(() => edited(gitPatch("x/C:/f"), { strip: 2 })).toThrow("outside the work tree");
});
