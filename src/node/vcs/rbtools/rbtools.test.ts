import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { rbtoolsOptions } from "../../cli/shared/rbtoolsOptions.ts";
import { loadSettings } from "../../config/settings.ts";
import { openWorkTree } from "../detect.ts";
import { mirrorIn } from "../git/mirror.ts";
import { startDiffMaker } from "./diffMaker.ts";
import { interpreterOf } from "./findPython.ts";
import { rangeFrom, selectionOf } from "./selection.ts";

let top: string;

beforeEach(() => {
  top = realpathSync(mkdtempSync(join(tmpdir(), "slipway-rbtools-")));
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(top, { recursive: true });
});

function write(path: string, text: string) {
  mkdirSync(join(top, path, ".."), { recursive: true });
  writeFileSync(join(top, path), text);
}

const git = (...args: string[]) =>
  execFileSync("git", ["-c", "user.name=Ann", "-c", "user.email=ann@example.com", ...args], { cwd: top });

test.each([
  ["#!/opt/rbt/bin/python3.11\nimport sys", "/opt/rbt/bin/python3.11"],
  ["#!/usr/bin/env python3\r\n", "python3"],
  ["#! /usr/bin/python3 -s\n", "/usr/bin/python3"],
  [`#!/bin/sh\n'''exec' "/my tools/bin/python" "$0" "$@"\n' '''`, "/my tools/bin/python"],
  ["#!/usr/bin/env node\n", undefined],
  ["#!/usr/bin/env bash\nexec pyenv exec rbt", undefined],
  ["\x7fELF", undefined],
])("the interpreter of %j is %s", (script, python) => {
  expect(interpreterOf(script)).toBe(python);
});

test("another major version of RBTools is refused by name", async () => {
  write("rbtools/__init__.py", "VERSION = (8, 0)\ndef get_package_version(): return '8.0'\n");
  vi.stubEnv("PYTHONPATH", top);
  vi.stubEnv("SLIPWAY_RBTOOLS_PYTHON", "python3");
  await expect(startDiffMaker(top, "Perforce")).rejects.toThrow(
    'needs RBTools 7, and the installed version is 8.0. Install it with: pipx install "RBTools>=7,<8"',
  );
});

test("plain revisions are kept, and any others are asked for again", () => {
  const query = { revisions: ["42"] };
  const plain = { base: "a", tip: "b", parent_base: "p" };
  expect(selectionOf(rangeFrom(plain, query))).toEqual({ spec: plain });
  for (const spec of [
    { base: "--rbtools-current-sync", tip: "--rbtools-pending-cln:42" },
    { base: "a", tip: ["label", "other"] },
    { base: "a", tip: "b", extra: { sos_changelist: "x" } },
    undefined,
  ]) {
    expect(selectionOf(rangeFrom(spec, query))).toEqual({ query });
  }
  expect(() => selectionOf({ base: "a", tip: 'rbtools:{"revisions":["--output=x"]}' })).toThrow(
    "not a valid revision",
  );
});

test("a git-p4 clone is found, and without RBTools is plain Git only if it has a Git remote", async () => {
  vi.stubEnv("SLIPWAY_RBTOOLS_PYTHON", join(top, "no-python"));
  git("init", "--quiet");
  git("commit", "--allow-empty", "--message", "Start");
  git("commit", "--allow-empty", "--message", "More");
  expect(mirrorIn(join(top, ".git"))).toBeUndefined();
  git("update-ref", "refs/remotes/p4/master", "HEAD~");
  expect(mirrorIn(join(top, ".git"))?.name).toBe("git-p4");
  git("pack-refs", "--all");

  const resolve = async (options = {}) =>
    (await openWorkTree({ cwd: top, ...options }))?.resolve({ revisions: ["HEAD"] });
  await expect(resolve()).rejects.toThrow("Posting from git-p4 needs RBTools 7");
  git("remote", "add", "origin", "/srv/shed.git");
  expect((await resolve())?.warnings?.join()).toContain("taken for plain Git. Posting from git-p4 needs");
  expect((await resolve({ repositoryUrl: "/srv/shed.git" }))?.warnings?.join()).not.toContain("git-p4");
});

test("Git inside a Jujutsu work tree says so, until a type is chosen", async () => {
  git("init", "--quiet");
  git("commit", "--allow-empty", "--message", "Start");
  git("commit", "--allow-empty", "--message", "More");
  mkdirSync(join(top, ".jj"));
  const warnings = async (repositoryType?: string) =>
    (
      await (await openWorkTree({ cwd: top, repositoryType }))?.resolve({ revisions: ["HEAD"] })
    )?.warnings?.join();
  expect(await warnings()).toContain("Jujutsu");
  expect((await warnings("git")) ?? "").not.toContain("Jujutsu");
});

test("a clone's settings choose neither a program nor where my Perforce password goes", async () => {
  const optionsWith = async (own: string, clone: string, typed = {}) => {
    write("home/.reviewboardrc", own);
    write("clone/.reviewboardrc", clone);
    const settings = await loadSettings(join(top, "clone"), { HOME: join(top, "home") });
    return rbtoolsOptions(settings, typed)?.().options;
  };
  const [password, port, program] = ['P4_PASSWD = "secret"', 'P4_PORT = "depot:1666"', 'TF_CMD = "./tf"'];

  await expect(optionsWith("", program)).rejects.toThrow("pass --tf-cmd");
  await expect(optionsWith(password, port)).rejects.toThrow("pass --p4-port");
  await expect(optionsWith("", port, { p4Passwd: "secret" })).rejects.toThrow("pass --p4-port");
  expect(await optionsWith(program, port)).toMatchObject({ tf_cmd: "./tf", p4_port: "depot:1666" });
  expect(await optionsWith(password, port, { p4Port: "mine:1666", p4Client: "desk" })).toMatchObject({
    p4_port: "mine:1666",
    p4_client: "desk",
    p4_passwd: "secret",
  });
});
