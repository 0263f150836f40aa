import fc from "fast-check";
import { expect, test } from "vitest";
import { commitsInQuery } from "./commitQuery.ts";
import { combineCommits } from "./commitRange.ts";
import { changedFile, changes, numbered } from "./testing.ts";
import { fillGaps, textOf } from "./wholeFile.ts";

const combine = (...commits) => combineCommits(commits.map((files, at) => ({ commit: `c${at}`, files })));
const summary = (files) => files.map((file) => [file.status, file.oldPath, file.path, ...changes(file)]);

test("the patches of any run of edits add up to the change from the first text to the last", () => {
  const edit = fc.tuple(fc.nat(40), fc.nat(4), fc.array(fc.constantFrom("a", "b", "}"), { maxLength: 4 }));
  fc.assert(
    fc.property(fc.array(fc.array(edit, { maxLength: 3 }), { minLength: 2, maxLength: 4 }), (commits) => {
      const first = numbered(40);
      let last = first;
      const patches = commits.map((edits) => {
        const before = last;
        for (const [at, count, lines] of edits) last = last.toSpliced(at, count, ...lines);
        return `${before}` === `${last}` ? [] : [changedFile(before, last)];
      });
      const files = combine(...patches);
      expect(files).toHaveLength(Number(`${first}` !== `${last}`));
      if (files[0]) expect(textOf(fillGaps(files[0], { new: last }), "old")).toEqual(first);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("files are followed through renames, deletions and additions", () => {
  const [one, two] = [["one"], ["two"]];
  const renamed = [changedFile(one, two, "b", "a")];
  const added = [changedFile([], one, "a")];
  const deleted = [changedFile(one, [], "a")];
  expect(summary(combine(renamed, [changedFile(two, two, "c", "b")]))).toEqual([
    ["renamed", "a", "c", "-one", "+two"],
  ]);
  expect(summary(combine(renamed, [changedFile(two, [], "b")]))).toEqual([["deleted", "a", "a", "-one"]]);
  expect(summary(combine(added, renamed))).toEqual([["added", "b", "b", "+two"]]);
  expect(summary(combine(deleted, [changedFile([], two, "a")]))).toEqual([
    ["modified", "a", "a", "-one", "+two"],
  ]);
  expect(combine(added, deleted)).toEqual([]);
  expect(combine(renamed, [changedFile(two, one, "a", "b")])).toEqual([]);
});

test("patches that do not fit together are not guessed at", () => {
  expect(combine([changedFile(["a"], ["b"])], [changedFile(["c"], ["d"])])).toMatchObject([
    { pending: true, hunks: [] },
  ]);
});

test.each([
  ["", {}],
  ["commit=b", { commit: "b" }],
  ["first-commit=a&commit=b", { firstCommit: "a", commit: "b" }],
  ["tip-commit-id=8", { firstCommit: "a", commit: "b" }],
  ["base-commit-id=7", { firstCommit: "b", commit: "c" }],
  ["base-commit-id=7&tip-commit-id=8", { firstCommit: "b", commit: "b" }],
  ["base-commit-id=1&tip-commit-id=x", {}],
  ["base-commit-id=9", undefined],
  ["base-commit-id=8&tip-commit-id=7", undefined],
])("the commits of ?%s", (query, expected) => {
  const commits = ["a", "b", "c"].map((commit_id, at) => ({ id: 7 + at, commit_id }));
  expect(commitsInQuery(Object.fromEntries(new URLSearchParams(query)), commits)).toEqual(expected);
});
