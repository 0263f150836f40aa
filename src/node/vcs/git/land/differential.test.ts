// Lands in one copy of a repository, runs plain Git in another, and compares.
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { Change } from "../../../../workflows/land/lander.ts";
import { diffRange } from "../diff.ts";
import { gitIn } from "../git.ts";
import { openGitLander } from "./openGitLander.ts";
import { lines, TestRepository } from "./testRepository.ts";
import { apply, CONTENT_TRAITS, REMOTE_TRAITS, type Trait } from "./testTraits.ts";

type Kind = Change["kind"];
let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "slipway-differential-"));
  const env = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1", EMAIL: "ann@example.com" };
  for (const [name, value] of Object.entries({ ...env, GIT_AUTHOR_NAME: "Ann", GIT_COMMITTER_NAME: "Ann" }))
    vi.stubEnv(name, value);
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

/** "topic" is checked out, and is to land on "trunk". */
function create(traits: Trait[]) {
  const repository = new TestRepository(join(folder, "ours"));
  repository.git("init --initial-branch=trunk");
  repository.git("init --bare ../origin.git");
  repository.git("remote add origin ../origin.git");
  repository.write({ plain: lines("plain") });
  apply(repository, traits, "base");
  repository.commit("Base");
  repository.git("branch topic");
  repository.write({ plain: lines("plain", { first: "destination" }) });
  apply(repository, traits, "destination");
  repository.commit("Destination");
  repository.git("push --set-upstream origin trunk");
  repository.git("checkout topic");
  repository.write({ plain: lines("plain", { last: "topic" }) });
  apply(repository, traits, "topic");
  repository.commit("Topic");
  apply(repository, traits, "after");
  return repository;
}

async function posted({ root }: TestRepository, kind: Kind): Promise<Change> {
  const git = gitIn(root);
  const [base = "", tip = ""] = (await git.text(["rev-parse", "topic^", "topic"])).split("\n");
  const { diff } = await diffRange(git, { root, folder: "" }, { base, tip }, {});
  const change = {
    requestId: 1,
    requestUrl: "https://reviews.example.com/r/1/",
    reviewed: { diff, binaries: [] },
  };
  const commit = { message: "Landed" };
  return kind === "patch"
    ? { ...change, kind, commits: [commit] }
    : { ...change, kind, branch: "topic", tip, postedTip: tip, commit };
}

async function landWithSlipway(repository: TestRepository, change: Change) {
  const lander = await openGitLander({ cwd: repository.root });
  const route = { destination: "trunk", push: true };
  await lander.survey({ ...route, source: change.kind === "patch" ? undefined : "topic" });
  const result = await lander.land({ ...route, changes: [change], allowUnreviewed: false, dryRun: false });
  await lander.push("trunk");
  return result;
}

/** Returns the step at which Git stops. A clean cherry-pick gives what the patch of that commit should. */
function landWithGit(repository: TestRepository, kind: Kind) {
  const merge = {
    merge: "merge --no-ff --no-commit",
    squash: "merge --squash",
    patch: "cherry-pick --no-commit",
  }[kind];
  const checkOut = repository.succeeds("show-ref refs/heads/trunk")
    ? "checkout trunk --"
    : "checkout -b trunk --track refs/remotes/origin/trunk";
  if (![checkOut, `${merge} topic`, "commit -m Landed"].every((words) => repository.succeeds(words)))
    return "merge";
  return repository.succeeds("push") ? undefined : "push";
}

const remotesOf = (repository: TestRepository) =>
  ["origin.git", "fork.git"]
    .filter((name) => existsSync(join(repository.folder, name)))
    .map((name) => repository.refs(`../${name}`));
const workTreeOf = (repository: TestRepository) =>
  repository.git("status --porcelain=v2 --branch").replace(/# branch.oid .*/, "");

async function compare(traits: Trait[], kind: Kind) {
  const ours = create(traits);
  const theirs = ours.copyTo(join(folder, "theirs"));
  const before = [ours.refs(), workTreeOf(ours)];

  const stop = landWithGit(theirs, kind);
  const stops = traits.map((trait) => trait.stops);
  expect(stop, "where Git stops").toBe(["merge", "push"].find((step) => stops.includes(step as "merge")));
  const landing = landWithSlipway(ours, await posted(ours, kind));
  if (stop) await expect(landing).rejects.toThrow();
  else await landing;

  expect(remotesOf(ours)).toEqual(remotesOf(theirs));
  expect(readdirSync(join(ours.root, ".git"))).not.toContain("slipway");
  if (stop === "merge") expect([ours.refs(), workTreeOf(ours)]).toEqual(before);
  if (stop) return;
  expect(ours.refs()).toEqual(theirs.refs());
  // A patch leaves the user on their own branch.
  expect(workTreeOf(ours)).toEqual(kind === "patch" ? before[1] : workTreeOf(theirs));
}

const TRAITS = { ...CONTENT_TRAITS, ...REMOTE_TRAITS };
const named = (...names: string[]) => names.map((name) => TRAITS[name] as Trait);

test.each(Object.keys(TRAITS))("merges as Git does with %s", (name) => compare(named(name), "merge"));

test.each([
  "merge=ours",
  "merge=union",
  "-merge with edits far apart",
  "a merge driver that is a tracked script",
  "git-crypt and a hook",
  "a symlink that becomes a folder",
  "a folder that becomes a symlink",
  "a file that the destination renames",
  "a file that the destination deletes",
  "a hook that reads the branch's name",
])("lands a patch as Git does with %s", (name) => compare(named(name), "patch"));

const working = Object.keys(CONTENT_TRAITS).filter((name) => !TRAITS[name]?.stops);
const mixtures = fc.sample(
  fc.record({
    contents: fc.shuffledSubarray(working, { minLength: 3, maxLength: 6 }),
    remote: fc.constantFrom(...Object.keys(REMOTE_TRAITS)),
    kind: fc.constantFrom<Kind>("merge", "squash"),
  }),
  { seed: 16, numRuns: Number(process.env.SLIPWAY_RANDOM_CASES ?? 8), unbiased: true },
);

test.each(mixtures)("lands mixture %# as Git does: $kind, $remote, $contents", ({ contents, remote, kind }) =>
  compare(named(remote, ...contents), kind),
);

test("names a reviewed change that a merge driver drops", async () => {
  const repository = create(named("merge=ours"));
  const { warnings } = await landWithSlipway(repository, await posted(repository, "merge"));
  expect(warnings).toEqual([
    'The change to ours/file does not land: its merge driver, "ours", leaves the file as it is.',
  ]);
});

test("says how to push to an upstream of another name", async () => {
  const repository = create(named("an upstream of another name"));
  await expect(landWithSlipway(repository, await posted(repository, "merge"))).rejects.toThrow(
    "push.default upstream",
  );
  expect(repository.git("log -1 --format=%s trunk")).toBe("Destination");
});

test("stops where git merge does, for a pre-merge-commit hook that refuses", async () => {
  const repository = create([
    { after: { ".git/hooks/pre-merge-commit": { script: "echo Frozen; exit 1" } } },
  ]);
  await expect(landWithSlipway(repository, await posted(repository, "merge"))).rejects.toThrow("Frozen");
});
