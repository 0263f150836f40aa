import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { openWorkTree } from "./detect.ts";

let top: string;

/** With no program on PATH, the error names the one that was wanted. */
beforeEach(() => {
  top = realpathSync(mkdtempSync(join(tmpdir(), "slipway-detect-")));
  vi.stubEnv("PATH", top);
  vi.stubEnv("GIT_DIR", undefined);
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(top, { recursive: true });
});

function folders(...paths: string[]) {
  for (const path of paths) mkdirSync(join(top, path), { recursive: true });
}

async function use(folder: string, options = {}) {
  const workTree = await openWorkTree({ cwd: join(top, folder), ...options });
  return workTree?.diff(await workTree.resolve({ revisions: [] }), {});
}

const missing = (program: string) => `The program "${program}" is not installed`;

test("the innermost work tree wins, and its missing program is named", async () => {
  folders(".git", "a/.hg", "a/b/.svn", "a/b/c/.bzr", "a/b/c/d/CVS", "a/b/c/d/e", "a/plain/CVS");
  writeFileSync(join(top, "a/b/c/d/CVS/Root"), "/srv/cvs\n");
  const programs = { ".": "git", a: "hg", "a/plain": "hg", "a/b": "svn", "a/b/c": "brz", "a/b/c/d/e": "cvs" };
  for (const [folder, program] of Object.entries(programs)) {
    await expect(use(folder), folder).rejects.toThrow(missing(program));
  }
});

test("a type that is given wins over a nearer work tree", async () => {
  folders(".hg", "inner/.git");
  await expect(use("inner", { repositoryType: "mercurial" })).rejects.toThrow(missing("hg"));
  await expect(use("inner", { repositoryType: "bazaar" })).rejects.toThrow("not inside a Bazaar work tree");
  await expect(use("inner", { repositoryType: "darcs" })).rejects.toThrow("git, mercurial, svn, bazaar, cvs");
});

test("an address alone means Subversion", async () => {
  expect(await use(".")).toBeUndefined();
  await expect(use(".", { repositoryUrl: "file:///srv/svn" })).rejects.toThrow(missing("svn"));
});

test.each(["perforce", "clearcase", "sos", "tfs"])("%s is sent to rbt diff", async (repositoryType) => {
  await expect(use(".", { repositoryType })).rejects.toThrow(
    /no driver.*rbt diff \| slipway post --diff-filename -/,
  );
});
