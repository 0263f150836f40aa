import fc from "fast-check";
import { expect, test } from "vitest";
import { compareLines } from "./compare.ts";
import { fileLabels } from "./describeFile.ts";
import { fingerprint } from "./diffFile.ts";
import { compareRebased, interdiff } from "./interdiff.ts";
import { isOn } from "./patch.ts";
import { changedFile, changes, numbered } from "./testing.ts";
import { fillGaps, textOf, wholeFile } from "./wholeFile.ts";

const BASE = numbered(60);
const some = fc.array(fc.constantFrom("x", "y", "}", "", "line 7"), { maxLength: 3 });
const edit = fc
  .dictionary(fc.integer({ min: 1, max: 60 }).map(String), some, { minKeys: 1, maxKeys: 6 })
  .map((edits) => numbered(60, edits));

test("comparing two texts keeps every line of both, in order and numbered", () => {
  const text = fc.array(fc.stringMatching(/^[a-f]{0,2}$/), { maxLength: 60, size: "max" });
  fc.assert(
    fc.property(text, text, (a, b) => {
      const lines = compareLines(...[a, b].map((side) => side.map((text) => ({ text }))));
      for (const [side, expected] of [
        ["old", a],
        ["new", b],
      ]) {
        const found = lines.filter((line) => isOn(line, side)).map((line) => [line[side], line.text]);
        expect(found).toEqual(expected.map((text, at) => [at + 1, text]));
      }
    }),
    { seed: 1 },
  );
});

test("an interdiff from two patches alone leads from one result to the other", () => {
  fc.assert(
    fc.property(edit, edit, (a, b) => {
      const [file] = interdiff([changedFile(BASE, a)], [changedFile(BASE, b)]);
      expect(file === undefined).toBe(a.join("\n") === b.join("\n"));
      if (file) expect(textOf(fillGaps(file, { new: b }), "old")).toEqual(a);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test("files are followed through a second rename, a revert and a deletion", () => {
  const edited = numbered(60, { 5: "five" });
  const older = [
    changedFile(BASE, edited, "b", "a"),
    changedFile(BASE, edited, "back"),
    changedFile([], ["new"], "dropped"),
    changedFile(["x"], ["y"], "gone"),
    changedFile([], ["one"], "first"),
    changedFile(BASE, edited, "same"),
  ];
  const newer = [
    changedFile(BASE, edited, "c", "a"),
    changedFile(["x"], [], "gone"),
    changedFile([], ["one"], "second"),
    changedFile(BASE, edited, "same"),
  ];
  expect(
    interdiff(older, newer).map((file) => [file.oldPath, file.path, ...fileLabels(file), ...changes(file)]),
  ).toEqual([
    ["b", "c", "renamed"],
    ["gone", "gone", "deleted", "-y"],
    ["first", "second", "renamed"],
    ["back", "back", "reverted", "-five", "+line 5"],
    ["dropped", "dropped", "reverted", "-new"],
  ]);
});

test("what a rebase brought is told from what the author did", () => {
  const upstream = { 1: ["import", "line 1"], 40: "forty" };
  const [newBase, a, b] = [
    numbered(60, upstream),
    numbered(60, { 20: "first try" }),
    numbered(60, { ...upstream, 20: "second try", 50: [] }),
  ];
  const [older, newer] = [changedFile(BASE, a), changedFile(newBase, b)];
  const [file] = interdiff([older], [newer]);
  expect(file).toMatchObject({ pending: true, rebased: "too" });
  const whole = compareRebased(
    file,
    wholeFile(older, { old: BASE, new: a }),
    wholeFile(newer, { old: newBase, new: b }),
  );
  expect(changes(whole)).toEqual([
    "~+import",
    "-first try",
    "+second try",
    "~-line 40",
    "~+forty",
    "-line 50",
  ]);
  expect(whole).toMatchObject({ added: 1, removed: 2 });

  const rebased = changedFile(newBase, numbered(60, { ...upstream, 20: "first try" }));
  expect(interdiff([older], [rebased])[0].rebased).toBe("only");
});

test("a fingerprint outlasts a rebase, and no change to the change", () => {
  const print = (base, edits) =>
    fingerprint(changedFile(numbered(60, base), numbered(60, { ...base, ...edits })));
  const original = print({}, { 20: ["line 20", "oil"] });
  expect(print({ 1: ["a", "b"], 18: "near" }, { 20: ["line 20", "oil"] })).toBe(original);
  expect(print({}, { 20: ["line 20", "oil "] })).not.toBe(original);
  expect(print({}, { 30: ["line 30", "oil"] })).not.toBe(original);
});
