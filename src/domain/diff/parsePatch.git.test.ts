import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { parsePatch } from "./parsePatch.ts";
import { isOn, linesOf, PatchError } from "./patch.ts";

const folder = mkdtempSync(join(tmpdir(), "slipway-patch-"));
const git = (args, input) =>
  execFileSync("git", args, {
    cwd: folder,
    input,
    env: { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" },
  });
beforeAll(() => {
  git(["init", "-q"]);
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Git's own diff between two sets of files. */
function gitDiff(before, after, flags) {
  const commit = (files) =>
    `commit refs/heads/x\ncommitter a <a@example.com> 0 +0000\ndata 0\ndeleteall\n${Object.entries(files)
      .map(
        ([name, text]) =>
          `M 100644 inline ${JSON.stringify(name)}\ndata ${Buffer.byteLength(text)}\n${text}\n`,
      )
      .join("")}`;
  git(["fast-import", "--force", "--quiet"], commit(before) + commit(after));
  return git([...flags.config, "diff", "-M", "-C", `-U${flags.context}`, ...flags.options, "x~", "x"]);
}

const AWKWARD = [
  "-- note",
  "++ x",
  "@@ -1 +1 @@",
  "diff --git a/x b/x",
  "\\ No",
  "a\r",
  "a\rb",
  "\f",
  "😀 é",
  "",
  "- ",
];
const line = fc.oneof(fc.constantFrom(...AWKWARD), fc.stringMatching(/^[a-c ]{1,6}$/));
const text = fc
  .tuple(fc.array(line, { maxLength: 30, size: "max" }), fc.boolean())
  .map(([lines, ends]) => lines.join("\n") + (ends ? "\n" : ""));
const name = fc
  .array(fc.constantFrom("a", "b", " ", '"', "\\", "😀", "<b>", "é", "\t", "a b/c", "'"), {
    minLength: 1,
    maxLength: 4,
  })
  .map((parts) => parts.join(""));
const change = fc.record({
  name,
  newName: name,
  text,
  insert: text,
  at: fc.nat(200),
  kind: fc.constantFrom("edit", "edit", "add", "delete", "rename"),
});
const scene = fc.array(change, { minLength: 1, maxLength: 8 }).map((changes) => {
  const [before, after] = [{}, {}];
  changes.forEach(({ name, newName, text, insert, at, kind }, index) => {
    const letters = [...text];
    const edited = [...letters.slice(0, at), insert, ...letters.slice(at + 9)].join("");
    if (kind !== "add") before[`${name}${index}`] = text;
    if (kind === "rename") after[`${newName}r${index}`] = `${text}x`;
    else if (kind !== "delete") after[`${name}${index}`] = edited;
  });
  return { before, after };
});
const flags = fc.record({
  context: fc.constantFrom(0, 3, 3, 10),
  config: fc.constantFrom([], ["-c", "core.quotePath=false"]),
  options: fc.constantFrom([], ["--full-index"], ["--no-prefix"]),
});

function apply(original, file) {
  const old = original.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const out = [];
  let used = 0;
  for (const line of linesOf(file)) {
    while (used < line.old - 1) out.push(old[used++]);
    const whole = line.text + (line.noNewline ? "" : "\n");
    if (isOn(line, "old")) expect(old[used++]).toBe(whole);
    if (isOn(line, "new")) expect(out.push(whole)).toBe(line.new);
  }
  return [...out, ...old.slice(used)].join("");
}

test("applying what was parsed from git diff gives the new files, under their real names", () => {
  fc.assert(
    fc.property(scene, flags, ({ before, after }, flags) => {
      const patch = parsePatch(gitDiff(before, after, flags));
      const result = { ...before };
      for (const file of patch.files) {
        if (file.status === "deleted" || file.status === "renamed") delete result[file.oldPath];
        if (file.status !== "deleted") result[file.path] = apply(before[file.oldPath] ?? "", file);
        expect(parsePatch(patch.bytes.subarray(file.start, file.end)).files[0].hunks).toEqual(file.hunks);
      }
      expect(result).toEqual(after);
    }),
    { seed: 5, numRuns: 80 },
  );
});

test("a mangled patch gives a PatchError or consistent hunks, and a damaged hunk gives the error unless Git reads it too", () => {
  const patches = fc
    .sample(scene, { seed: 6, numRuns: 8 })
    .map(({ before, after }) => gitDiff(before, after, { context: 3, config: [], options: [] }));
  const splice = fc.tuple(fc.nat(5000), fc.nat(40), fc.uint8Array({ maxLength: 6 }));
  fc.assert(
    fc.property(
      fc.constantFrom(...patches),
      fc.array(splice, { maxLength: 4 }),
      fc.boolean(),
      (patch, cuts, tolerant) => {
        const mangled = [...patch];
        for (const [at, length, insert] of cuts)
          mangled.splice(at % (mangled.length || 1), length, ...insert);
        let files = [];
        try {
          files = parsePatch(Uint8Array.from(mangled), { tolerant }).files;
        } catch (error) {
          expect(error).toBeInstanceOf(PatchError);
        }
        for (const file of files) {
          const numbers = linesOf(file).flatMap((line) => (isOn(line, "new") ? [line.new] : []));
          expect(numbers).toEqual([...new Set(numbers)].sort((a, b) => a - b));
        }
      },
    ),
    { seed: 7, numRuns: 1500 },
  );

  let damaged = 0;
  for (const patch of patches) {
    const lines = patch.toString().split("\n");
    lines.forEach((line, at) => {
      if (!/^[-+ ][a-c]/.test(line)) return;
      damaged++;
      expect(() => parsePatch(Buffer.from(lines.toSpliced(at, 1).join("\n")))).toThrow(PatchError);
      const doubled = Buffer.from(lines.toSpliced(at, 0, line).join("\n"));
      try {
        parsePatch(doubled);
      } catch (error) {
        expect(error).toBeInstanceOf(PatchError);
        return;
      }
      // A line of context too many pushes another past the end of the last hunk, where Git overlooks it.
      expect(line[0]).toBe(" ");
      expect(git(["apply", "--numstat"], doubled)).toEqual(git(["apply", "--numstat"], patch));
    });
  }
  expect(damaged).toBeGreaterThan(50);
});
