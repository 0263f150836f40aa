import { execFileSync, spawnSync } from "node:child_process";
import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import type { BranchChange, LandJob, PatchChange } from "../../../../workflows/land/lander.ts";
import { diffRange } from "../diff.ts";
import { type Hg, hgIn } from "../hg.ts";
import { openMercurialLander } from "./openMercurialLander.ts";

const hasHg = !spawnSync("hg", ["version"]).error || Boolean(process.env.CI);
const REQUEST = { requestId: 1, requestUrl: "https://reviews.example.com/r/1/" };
const COMMIT = { message: `Landed\n\nReviewed at ${REQUEST.requestUrl}` };

let top: string;
let root: string;
let hg: Hg;

const node = async (revset: string) => (await hg.nodes(revset))[0] ?? "";
const show = (revset: string, template: string) => hg.text(["log", "-r", revset, "-T", template]);
const read = (path: string) => readFileSync(join(root, path), "latin1");

async function commit(files: Record<string, string>, message = "Change") {
  for (const [path, content] of Object.entries(files)) writeFileSync(join(root, path), content);
  await hg.run(["commit", "--addremove", "-m", message]);
  return node(".");
}

/** The last commit as a patch from the server. `lose` removes whatever the server would drop. */
async function lastCommit(lose = (patch: string) => patch) {
  const { diff } = await diffRange(hg, root, { base: await node(".^"), tip: await node(".") }, {});
  return { diff: Buffer.from(lose(Buffer.from(diff).toString("latin1")), "latin1"), binaries: [] };
}

const patch = (reviewed: PatchChange["reviewed"]): PatchChange => ({
  ...REQUEST,
  kind: "patch",
  reviewed,
  commits: [COMMIT],
});

async function branch(
  reviewed: BranchChange["reviewed"],
  more: Partial<BranchChange> = {},
): Promise<BranchChange> {
  return {
    ...REQUEST,
    kind: "merge",
    branch: "topic",
    tip: await node("topic"),
    reviewed,
    commit: COMMIT,
    ...more,
  };
}

async function land(change: LandJob["changes"][0], job: Partial<LandJob> = {}, signal?: AbortSignal) {
  const defaults = { destination: "main", push: false, allowUnreviewed: false, dryRun: false };
  return (await openMercurialLander({ cwd: root })).land(
    { ...defaults, changes: [change], ...job },
    { signal },
  );
}

describe.skipIf(!hasHg)("the Mercurial lander", { timeout: 120_000 }, () => {
  beforeEach(async () => {
    top = mkdtempSync(join(tmpdir(), "slipway-hg-"));
    root = join(top, "work");
    vi.stubEnv("HGRCPATH", "");
    vi.stubEnv("HGUSER", "Test Author <author@example.com>");
    execFileSync("hg", ["init", root]);
    hg = hgIn(root);
    await commit({ "a.txt": "a\n", "dos.txt": "one\r\ntwo\r\n", "logo.bin": "\0one" }, "Start");
    await hg.run(["phase", "--public", "."]);
    await hg.run(["bookmark", "--inactive", "main"]);
    await hg.run(["bookmark", "topic"]);
  });

  afterEach(async () => {
    await hg.close();
    vi.unstubAllEnvs();
    rmSync(top, { recursive: true });
  });

  test("merges a bookmark that is ahead of its destination, and checks the destination out", async () => {
    await commit({ "a.txt": "b\n" });
    await land(await branch(await lastCommit()));
    expect(await show(".", "{activebookmark} {branch} {phase} {p1rev} {p2rev} {desc|firstline}")).toBe(
      "main default draft 0 1 Landed",
    );
  });

  test("a rebased branch still matches the review", async () => {
    await commit({ "a.txt": "b\n" });
    const reviewed = await lastCommit();
    await hg.run(["update", "main"]);
    await commit({ "other.txt": "other\n" });
    await hg.run(["bookmark", "--force", "topic"]);
    await commit({ "a.txt": "b\n" });
    expect((await land(await branch(reviewed))).changes).toMatchObject([
      { alreadyLanded: false, unreviewed: [] },
    ]);
  });

  test("a patch goes on the named branch itself, not on a bookmark's unpushed work", async () => {
    await commit({ "a.txt": "b\n" });
    const reviewed = await lastCommit();
    await commit({ "private.txt": "not reviewed\n" });
    await land(patch(reviewed), { destination: "default" });
    expect(await show("tip or .", "{p1rev}{activebookmark} ")).toBe("0 1topic ");
  });

  test("the posted commit lands although rbt lost its line endings and modes, and a patch keeps CRLF", async () => {
    chmodSync(join(root, "a.txt"), 0o755);
    const tip = await commit({ "dos.txt": "one\r\nnew\r\ntwo\r\n" });
    const reviewed = await lastCommit((text) =>
      text.replaceAll("\r", "").replace(/diff --git a\/a.txt.*\n.*\n.*\n/, ""),
    );

    await expect(land(await branch(reviewed))).rejects.toThrow(/differs .* in:\n {2}a.txt\nPost/);
    const { warnings } = await land(await branch(reviewed, { postedTip: tip }), { dryRun: true });
    expect(warnings).toEqual([expect.stringContaining("a.txt")]);

    await hg.run(["update", "main"]);
    expect((await land(patch(reviewed))).warnings).toEqual([expect.stringContaining("dos.txt")]);
    expect(read("dos.txt")).toBe("one\r\nnew\r\ntwo\r\n");
  });

  test("a binary file must be the uploaded one, and does not overwrite another's change", async () => {
    await commit({ "logo.bin": "\0two" });
    const reviewed = await lastCommit();
    const binaries = [{ path: "logo.bin", content: Buffer.from("\0seen") }];
    await expect(land(patch({ ...reviewed, binaries }))).rejects.toThrow(/cannot be trusted.*\n {2}logo.bin/);
    await hg.run(["update", "main"]);
    await commit({ "logo.bin": "\0three" });
    await expect(land(patch(reviewed))).rejects.toThrow(/conflicts with "main" in:\n {2}logo.bin/);
  });

  test("a patch cannot write through a link, or name a subrepository", async () => {
    await hg.run(["update", "main"]);
    symlinkSync(top, join(root, "out"));
    const before = await commit({});
    const adding = (path: string) => {
      const text = `diff --git a/${path} b/${path}\nnew file mode 100644\n--- /dev/null\n+++ b/${path}\n@@ -0,0 +1,1 @@\n+x = y\n`;
      return patch({ diff: Buffer.from(text), binaries: [] });
    };
    await expect(land(adding("out/escaped"))).rejects.toThrow("out/escaped");
    await expect(land(adding(".hgsub"))).rejects.toThrow("cannot be trusted");
    expect([existsSync(join(top, "escaped")), await node("tip")]).toEqual([false, before]);
  });

  test("refuses work in the way, an interruption, and a hook that changes files", async () => {
    const before = await commit({ "new.txt": "new\n" });
    const change = patch(await lastCommit());
    await hg.run(["update", "main"]);

    await expect(land(change, {}, AbortSignal.abort())).rejects.toThrow(/abort/);
    writeFileSync(join(root, "new.txt"), "mine\n");
    await expect(land(change)).rejects.toThrow(/in the way.*\n {2}new.txt/);
    rmSync(join(root, "new.txt"));
    appendFileSync(join(root, ".hg/hgrc"), "[hooks]\nprecommit = echo more >> new.txt\n");
    await expect(land(change)).rejects.toThrow(/hook changed files.*\n {2}new.txt/);
    writeFileSync(join(root, "a.txt"), "not committed\n");
    await expect(land(change)).rejects.toThrow("not clean");
    expect(await node("tip")).toBe(before);
  });

  test("pushes a new bookmark, and merges a remote that has moved on", async () => {
    const origin = join(top, "origin");
    const there = (...args: string[]) => execFileSync("hg", args, { cwd: origin }).toString();
    execFileSync("hg", ["init", origin]);
    appendFileSync(join(root, ".hg/hgrc"), "[paths]\ndefault = ../origin\n");
    const lander = await openMercurialLander({ cwd: root });
    await lander.push("main");

    await commit({ "a.txt": "b\n" });
    const change = await branch(await lastCommit());
    await land(change);
    there("update", "main");
    writeFileSync(join(origin, "theirs.txt"), "theirs\n");
    there("commit", "--addremove", "-m", "Theirs");
    await expect(lander.push("main")).rejects.toThrow("new remote head");

    expect((await land(change, { push: true })).changes).toMatchObject([{ alreadyLanded: true }]);
    await lander.push("main");
    expect(there("log", "-r", "head()", "-T", "{bookmarks} {desc}")).toBe(
      "main Merge what was pushed to main",
    );
    expect(await hg.text(["bookmarks", "--quiet"])).toBe("main\ntopic");
  });
});
