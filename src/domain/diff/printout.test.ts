import { expect, test } from "vitest";
import { printout } from "./printout.ts";
import { fileRows } from "./rows.ts";
import { changedFile, numbered } from "./testing.ts";

const options = { layout: "split", hideWhitespace: false, folded: false, revealed: [] };
const added = (path, lines, annotations = []) =>
  fileRows(changedFile([], numbered(lines), path), { ...options, annotations });
const thread = { id: "t", range: { side: "new", first: 50, last: 50 } };
const files = [added("a.lock", 100), added("b.py", 50, [thread]), added("c.py", 10)];
const summary = ({ files }) =>
  files.map((rows) => [
    rows[0].file.path,
    rows.filter((row) => row.type === "line").length,
    rows.at(-1).type,
  ]);

test("a diff that fits is printed whole, with no warning", () => {
  expect(printout(files, new Set(), files.flat().length)).toEqual({ files, warning: undefined });
});

test("past the limit, the printout counts what it leaves out", () => {
  const cut = printout(files, new Set(), 123);
  expect(summary(cut)).toEqual([
    ["a.lock", 100, "end"],
    ["b.py", 20, "notice"],
  ]);
  expect(cut.warning).toContain("at most 123 rows. This one leaves out 40 lines and 1 thread, in 2 files.");
});

test("a folded file gets only the room that the open ones leave", () => {
  expect(summary(printout(files, new Set([files[0][0].file.key]), 96))).toEqual([
    ["a.lock", 30, "notice"],
    ["b.py", 50, "end"],
    ["c.py", 10, "end"],
  ]);
});
