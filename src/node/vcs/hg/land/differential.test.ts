/** Each case is landed in one copy of a repository, and done with plain hg in another. The results must agree. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { openMercurial } from "../openMercurial.ts";
import { type Case, compareWithHg, type Files, Site, TEST_ENV } from "./testing.ts";

const hasEvolve =
  spawnSync("hg", ["topics", "--help", "--config=extensions.topic="]).status === 0 || Boolean(process.env.CI);

const TOPICS = "[extensions]\nevolve =\ntopic =\n";
/** Mercurial can push from a narrow clone only with version 3 of its changegroup format. */
const NARROW = "[extensions]\nnarrow =\n[experimental]\nchangegroup3 = true\n";
const NOT_PUBLISHING = "[phases]\npublish = false\n";
const LINES = "1\n2\n3\n4\n5\n6\n7\n8\n9\n";

/** The bookmark `mine` and the destination each get a commit, in that order. `mine` is left checked out. */
async function diverge({ work }: Site, theirs: Files, mine: Files): Promise<void> {
  await work.run("bookmark", "mine");
  await work.commit(mine);
  await work.run("update", ".^");
  await work.commit(theirs);
  await work.run("phase", "--public", ".");
  await work.run("update", "mine");
}

const ordinary = (site: Site) => diverge(site, { theirs: "theirs\n" }, { "a.txt": `${LINES}mine\n` });

async function twoTopics({ work }: Site): Promise<void> {
  await work.commit({ theirs: "theirs\n" });
  await work.run("phase", "--public", ".");
  await work.run("topic", "experiment");
  await work.commit({ unreviewed: "unreviewed\n" });
  await work.run("update", "0");
  await work.run("topic", "mine");
  await work.commit({ "a.txt": "mine\n" });
}

async function orphan({ work }: Site): Promise<void> {
  await work.commit({ theirs: "theirs\n" });
  await work.run("update", "0");
  await work.run("topic", "mine");
  await work.commit({ first: "first\n" });
  await work.commit({ second: "second\n" });
  await work.run("bookmark", "--inactive", "mine");
  await work.run("prune", "--rev=.^");
}

const NARROW_CLONE: Case = {
  files: { "in/a": "a\n", "out/b": "b\n" },
  settings: NARROW,
  cloneOptions: ["--narrow", "--include=in"],
  prepare: (site) => diverge(site, { "in/theirs": "theirs\n" }, { "in/a": "mine\n" }),
};

const CASES: Record<string, Case> = {
  "of two topics on the destination, only the named one lands and is published": {
    settings: TOPICS,
    prepare: twoTopics,
  },
  "a topic lands as a patch beside another": { settings: TOPICS, prepare: twoTopics, kind: "patch" },
  "somebody's topic on a non-publishing remote is not the branch": {
    settings: TOPICS + NOT_PUBLISHING,
    async prepare(site) {
      await site.work.run("topic", "mine");
      await site.work.commit({ mine: "mine\n" });
      await site.origin.commit({ pushed: "pushed\n" });
      await site.origin.run("topic", "other");
      await site.origin.commit({ other: "other\n" });
    },
  },
  "a pruned commit is neither the topic's tip nor the branch's": {
    settings: TOPICS,
    async prepare(site) {
      await twoTopics(site);
      await site.work.commit({ pruned: "pruned\n" });
      await site.work.run("prune", ".");
      await site.work.run("update", "default");
      await site.work.commit({ pruned: "pruned too\n" });
      await site.work.run("prune", ".");
    },
  },
  "an orphan is not pushed": { settings: TOPICS, prepare: orphan, stops: /were rewritten/ },
  "secret work stays secret and stays here": {
    async prepare(site) {
      await ordinary(site);
      await site.work.run("update", "2");
      await site.work.commit({ private: "private\n" }, "--secret");
    },
    plainDestination: "2",
  },
  "the newest of several public heads is the branch, and a closed one is not": {
    async prepare(site) {
      for (const name of ["older", "newer", "closed"]) {
        await site.origin.run("update", "0");
        await site.origin.commit(
          { [name]: name },
          ...(name === "closed" ? ["--close-branch", "--force-close-branch"] : []),
        );
      }
      await site.work.run("pull");
      await site.work.run("bookmark", "mine");
      await site.work.commit({ mine: "mine\n" });
    },
    plainDestination: "2",
  },
  "a tag hides neither the source branch nor the remote's destination branch": {
    async prepare({ work, origin }) {
      await origin.run("branch", "stable");
      await origin.commit({ stable: "1\n" });
      await origin.run("update", "default");
      await origin.run("tag", "--rev=stable", "stable", "mine");
      await work.run("pull");
      await work.run("update", "1");
      await work.run("branch", "mine");
      await work.commit({ mine: "mine\n" });
      await origin.run("update", "1");
      await origin.commit({ stable: "2\n" });
    },
    destination: "stable",
    plainDestination: "max(branch('literal:stable'))",
    plainSource: "max(branch('literal:mine'))",
  },
  "a path's #branch, pushrev and mirrored bookmarks add nothing to the push": {
    async prepare(site) {
      await ordinary(site);
      await site.work.run("update", "2");
      await site.work.run("branch", "side");
      await site.work.commit({ unreviewed: "unreviewed\n" });
      site.work.configure("[paths]\nall = ../origin\ndefault = ../origin#side\ndefault:pushrev = all()\n");
      site.work.configure("[paths]\n*:bookmarks.mode = mirror\nall:bookmarks.mode = default\n");
    },
    plainPath: "all",
  },
  "the landing builds on what default:pushurl has": {
    async prepare(site) {
      await site.work.run("bookmark", "mine");
      await site.work.commit({ mine: "mine\n" });
      await site.origin.commit({ pushed: "pushed\n" });
      await site.work.run("init", "../mirror");
      site.work.configure(
        "[paths]\nall = ../origin\ndefault = ../mirror\ndefault:pushurl = file://$SITE/origin\n",
      );
    },
    plainPath: "all",
  },
  "merge-patterns keep ours, join both, and run an untracked program": {
    files: { "site.conf": "a\n", NEWS: "a\n", "list.gen": "a\n" },
    settings:
      "[merge-patterns]\nsite.conf = :local\nNEWS = :union\n*.gen = gen\n" +
      "[merge-tools]\ngen.executable = sh\ngen.args = gen.sh $local $other\n",
    async prepare(site) {
      const files = (text: string) => ({ "site.conf": text, NEWS: `a\n${text}`, "list.gen": text });
      await diverge(site, files("theirs\n"), files("mine\n"));
      site.work.write({ "gen.sh": 'cat "$2" >> "$1"\n' });
    },
  },
  "a pattern that forbids merging stops it": {
    settings: "[merge-patterns]\na.txt = :fail\n",
    prepare: (site) => diverge(site, { "a.txt": `0\n${LINES}` }, { "a.txt": `${LINES}10\n` }),
    stops: /conflicts .* in:\n {2}a.txt/,
  },
  "a patch applies to files as they are stored, under .hgeol and filters": {
    files: { ".hgeol": "[patterns]\n*.txt = CRLF\n[repository]\nnative = LF\n", "b.rot": "secret\n" },
    settings: "[extensions]\neol =\n[encode]\n*.rot = sh .hg/rot.sh\n[decode]\n*.rot = sh .hg/rot.sh\n",
    ignoredFiles: { ".hg/rot.sh": "tr a-z n-za-m\n" },
    prepare: (site) =>
      diverge(site, { theirs: "" }, { "b.rot": "other\n", "dos.raw": "a\r\n", "new.txt": "new\r\n" }),
    kind: "patch",
  },
  "hooks find the bookmark, the branch, the repository's name and its untracked neighbours": {
    async prepare(site) {
      await ordinary(site);
      await site.work.run("bookmark", "--rev=2", "main");
      site.work.write({
        "../check.sh":
          'test "$(hg log -r . -T "{activebookmark}") $(hg branch) $(basename $PWD)" = "main default work"',
        "check.sh": "sh ../check.sh && sh .hg/check.sh",
        ".hg/check.sh": "hg identify default",
      });
      site.work.configure(
        "[hooks]\nprecommit = sh check.sh\nprechangegroup = test $HG_URL = file:$SITE/origin\n" +
          "commit = echo $HG_NODE $HG_PARENT2 $(hg log -r . -T {node}) >> ../commits.log\n",
      );
    },
    destination: "main",
    observe: (site) => readFileSync(site.work.path("../commits.log"), "utf8"),
  },
  "a hook that refuses the merge stops it": {
    async prepare(site) {
      await ordinary(site);
      site.work.configure("[hooks]\npre-merge = echo frozen; false\n");
    },
    stops: /frozen/,
  },
  "a subrepository moves to a commit that is not pushed yet": {
    async prepare(site) {
      const sub = site.work.inside("sub");
      await site.origin.run("init", "sub");
      await site.work.run("init", "sub");
      await sub.commit({ lib: "1\n" });
      await site.work.commit({ ".hgsub": "sub = sub\n" });
      await site.work.commit({ theirs: "theirs\n" });
      await site.work.run("phase", "--public", ".");
      await site.work.run("update", ".^");
      await site.work.run("bookmark", "mine");
      await sub.commit({ lib: "2\n" });
      await site.work.commit({});
    },
    plainDestination: "2",
    observe: (site) => site.origin.inside("sub").run("log", "--template={node}\n"),
  },
  "largefiles that only this repository has": {
    settings: "[extensions]\nlargefiles =\n[largefiles]\npatterns = *.big\nusercache = $SITE/cache\n",
    async prepare(site) {
      site.work.write({ "first.big": "first" });
      await site.work.run("add", "--large", "first.big");
      await site.work.commit({});
      await diverge(site, { "theirs.big": "theirs" }, { "mine.big": "mine" });
      rmSync(site.work.path("../cache"), { recursive: true });
    },
    observe: (site) => readFileSync(site.work.path("mine.big"), "utf8"),
  },
  "an lfs file that the merge makes": {
    settings: "[extensions]\nlfs =\n[lfs]\ntrack = path:big\nusercache = null://\nurl = file://$SITE/blobs\n",
    async prepare(site) {
      await site.work.commit({ big: LINES });
      await diverge(site, { big: `0\n${LINES}` }, { big: `${LINES}10\n` });
    },
    observe: (site) => readFileSync(site.work.path("big"), "utf8"),
  },
  "a share with shared bookmarks": {
    settings: "[extensions]\nshare =\n",
    async prepare(site) {
      await ordinary(site);
      await site.shareWork();
    },
  },
  "a narrow clone": NARROW_CLONE,
  ...Object.fromEntries(
    (["merge", "patch"] as const).map((kind): [string, Case] => [
      `a symlink is renamed and replaced by a folder (${kind})`,
      {
        files: { "v1/app": "1\n" },
        async prepare(site) {
          symlinkSync("v1", site.work.path("current"));
          await site.work.commit({});
          await diverge(site, { theirs: "theirs\n" }, { mine: "mine\n" });
          await site.work.run("rename", "current", "previous");
          await site.work.commit({ "current/app": "2\n" });
          await site.work.run("update", "3");
        },
        plainDestination: "3",
        kind,
      },
    ]),
  ),
};

const edits = fc.record({
  line: fc.integer({ min: 0, max: 2 }),
  rename: fc.boolean(),
  news: fc.boolean(),
});

const randomCase = fc
  .record({
    theirs: edits,
    mine: edits,
    source: fc.constantFrom("bookmark", "branch", "topic"),
    kind: fc.constantFrom("merge", "squash"),
    onBookmark: fc.boolean(),
    union: fc.boolean(),
    publishing: fc.boolean(),
  })
  .map(({ theirs, mine, source, kind, onBookmark, union, publishing }): [string, Case] => {
    async function edit(
      side: Site["work"],
      name: string,
      { line, rename, news }: typeof mine,
    ): Promise<void> {
      if (rename) await side.run("rename", "a.txt", "b.txt");
      const text = LINES.replace(String(1 + line * 4), name);
      await side.commit({ [rename ? "b.txt" : "a.txt"]: text, ...(news && { NEWS: `Start\n${name}\n` }) });
    }
    const conflicts = theirs.line === mine.line || (theirs.news && mine.news && !union);
    const scenario: Case = {
      files: { NEWS: "Start\n" },
      settings:
        TOPICS + (publishing ? "" : NOT_PUBLISHING) + (union ? "[merge-patterns]\nNEWS = :union\n" : ""),
      async prepare({ work, origin }) {
        if (onBookmark) await origin.run("bookmark", "main");
        if (onBookmark) await work.run("bookmark", "--inactive", "main");
        await edit(origin, "theirs", theirs);
        await work.run("topic", "experiment");
        await work.commit({ unreviewed: "unreviewed\n" });
        await work.run("update", "0");
        await work.run(source, "mine");
        await edit(work, "mine", mine);
      },
      destination: onBookmark ? "main" : "default",
      kind,
      stops: conflicts ? /conflicts/ : undefined,
    };
    return [JSON.stringify({ source, kind, onBookmark, union, publishing, theirs, mine }), scenario];
  });

describe.skipIf(!hasEvolve).concurrent("landing agrees with hg", { timeout: 240_000 }, () => {
  beforeAll(() => {
    for (const [name, value] of Object.entries(TEST_ENV)) vi.stubEnv(name, value);
  });
  afterAll(() => void vi.unstubAllEnvs());

  test.for(Object.entries(CASES))("%s", ([, scenario]) => compareWithHg(scenario));

  const numRuns = Number(process.env.SLIPWAY_RANDOM_CASES ?? 4);
  test.for(fc.sample(randomCase, { seed: 16, numRuns }))("at random: %s", ([, scenario]) =>
    compareWithHg(scenario),
  );

  test("posts only the topic, with the topic under it as the parent diff", () =>
    Site.with({ settings: TOPICS }, async ({ work }) => {
      await work.run("topic", "experiment");
      await work.commit({ unreviewed: "unreviewed\n" });
      await work.run("topic", "mine");
      await work.commit({ first: "first\n" });
      await work.commit({ second: "old\n" });
      await work.commit({ second: "new\n" }, "--amend");

      const tree = await openMercurial({ cwd: work.root });
      expect(await tree.describe()).toMatchObject({ branch: "mine" });
      expect(await tree.branches?.()).toContainEqual({ name: "mine", remote: false });
      const paths = (diff?: Uint8Array) =>
        Buffer.from(diff ?? [])
          .toString()
          .match(/(?<=^\+\+\+ b\/).*/gm);
      for (const revisions of [[], ["topic(mine)"]]) {
        const { diff, parentDiff } = await tree.diff(await tree.resolve({ revisions }), {});
        expect([paths(diff), paths(parentDiff)]).toEqual([["first", "second"], ["unreviewed"]]);
      }
    }));

  test("refuses to post what a narrow or shallow clone has only in part", () =>
    Site.with(
      {
        files: { "in/a": "a\n", "out/b": "b\n" },
        settings: `${NARROW}narrowservebrokenellipses = true\n`,
      },
      async ({ origin }) => {
        await origin.commit({ "in/a": "2\n" });
        await origin.commit({ "in/a": "3\n", "out/b": "3\n" });
        const narrow = [
          "--config=extensions.narrow=",
          "--config=experimental.changegroup3=true",
          "--narrow",
          "--include=in",
        ];
        execFileSync("hg", ["clone", ...narrow, "--depth=1", ".", "../shallow"], { cwd: origin.root });
        const shallow = origin.inside("../shallow");
        shallow.configure(NARROW);
        const tree = await openMercurial({ cwd: shallow.root });
        await expect(tree.resolve({ revisions: ["."] })).rejects.toThrow(/leaves out:\n {2}out\/b/);
        await expect(tree.resolve({ revisions: ["0"] })).rejects.toThrow("only part of the history");
      },
    ));

  test("lands without a push in a narrow clone that is not set up to push", () =>
    Site.with(NARROW_CLONE, async (site) => {
      await NARROW_CLONE.prepare(site);
      site.work.configure("[experimental]\nchangegroup3 = false\n");
      await site.land({ push: false });
      expect(await site.work.run("cat", "--rev=.", "path:in")).toBe("mine\ntheirs");
    }));

  test("stops where hg would ask a person to merge, or would publish an unnamed draft head", () =>
    Site.with({}, async (site) => {
      await diverge(site, { "a.txt": "theirs\n" }, { "a.txt": "mine\n" });
      site.work.configure(
        "[ui]\nmerge = window\n[merge-tools]\nwindow.executable = touch\nwindow.gui = true\n",
      );
      site.work.configure("[merge-tools]\nwindow.args = $SITE/opened\n");
      await expect(site.land({})).rejects.toThrow("conflicts");
      expect(existsSync(site.work.path("../opened"))).toBe(false);

      await site.work.run("update", "0");
      await site.work.commit({ experiment: "experiment\n" });
      await expect(site.land({})).rejects.toThrow("several heads");
    }));

  test("does not land a topic that is stacked on an unreviewed one", () =>
    Site.with({ settings: TOPICS }, async (site) => {
      await site.work.run("topic", "experiment");
      await site.work.commit({ experiment: "experiment\n" });
      await site.work.run("topic", "mine");
      await site.work.commit({ mine: "mine\n" });
      const before = await site.work.state();
      await expect(site.land({ reviewedBase: "experiment" })).rejects.toThrow(
        /differs .* in:\n {2}experiment/,
      );
      expect(await site.work.state()).toBe(before);
    }));

  test("does not push what a hook commits after the landing", () =>
    Site.with({}, async (site) => {
      await ordinary(site);
      site.work.configure("[hooks]\ncommit = test -f .hgtags || hg tag --config hooks.commit= nightly\n");
      await expect(site.land({})).rejects.toThrow("not reviewed");
      expect(await site.origin.run("log", "--template={rev}")).toBe("0");
    }));
});
