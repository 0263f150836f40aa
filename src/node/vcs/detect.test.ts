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

const needsRbtools = (system: string) => `Posting from ${system} needs RBTools 7, and it is not installed.`;

test.each([
  [".jj", "Jujutsu"],
  [".plastic/plastic.workspace", "Plastic SCM"],
  ["view.dat", "ClearCase"],
  [".SOS", "SOS"],
  ["$tf", "TFS"],
])("%s is a work tree of %s, and the error says what to install", async (marker, system) => {
  folders(marker, "src");
  await expect(use("src")).rejects.toThrow(needsRbtools(system));
  await expect(use("src")).rejects.toThrow('pipx install "RBTools>=7,<8"');
});

test("Perforce is found by the file that P4CONFIG names, or by its type", async () => {
  await expect(use(".", { repositoryType: "perforce" })).rejects.toThrow(needsRbtools("Perforce"));
  vi.stubEnv("P4CONFIG", ".p4config");
  vi.resetModules();
  folders(".p4config");
  const workTree = await (await import("./detect.ts")).openWorkTree({ cwd: top });
  await expect(workTree?.describe()).rejects.toThrow(needsRbtools("Perforce"));
});

test("a folder named .tf does not hide the work tree around it", async () => {
  folders(".hg", "deploy/.tf");
  await expect(use("deploy")).rejects.toThrow(missing("hg"));
});
