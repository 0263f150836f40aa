import { expect, test } from "vitest";
import { filediffOf, fileNamed, readFileLink } from "./serverNames.ts";
import { linesOnRows, readServerRows, rowsOfLines } from "./serverRows.ts";
import { changedFile, changes, numbered } from "./testing.ts";
import { renumber, wholeFile } from "./wholeFile.ts";

const ROWS = readServerRows({
  chunks: [
    { lines: [[1, 1, "&lt;b&gt; &amp;lt; &#x27;", null, "", "", null]] },
    {
      lines: [
        [2, 2, "x", [], 1, '<span class="indent">&mdash;&mdash;&gt;|&gt;&gt;</span>x', []],
        [3, "", "", [], 2, "y", []],
      ],
    },
  ],
});

test("the server's rows give plain text", () => {
  expect(ROWS.text).toEqual({ old: ["<b> &lt; '", "x"], new: ["\t  x", "y"] });
});

test("rows and lines map to each other, and never past the end", () => {
  expect(linesOnRows(ROWS, 1, 3)).toEqual({ side: "new", first: 1, last: 2 });
  expect(linesOnRows(ROWS, 1, 1)).toEqual({ side: "old", first: 1, last: 1 });
  expect(linesOnRows(ROWS, 4, 1)).toBeUndefined();
  expect(rowsOfLines(ROWS, { side: "new", first: 1, last: 2 })).toEqual({ first_line: 2, num_lines: 2 });
  expect(rowsOfLines(ROWS, { side: "new", first: 2, last: 3 })).toBeUndefined();
});

test("where the server applied the patch at an offset, its numbers win", () => {
  const file = changedFile(numbered(40), numbered(40, { 20: "twenty" }));
  const above = { 2: ["two", "halves"] };
  const whole = wholeFile(file, { old: numbered(40, above), new: numbered(40, { ...above, 20: "twenty" }) });
  expect([whole.renumbered, changes(whole)]).toEqual([true, ["-line 20", "+twenty"]]);
  expect(renumber(file, whole, { side: "new", first: 20, last: 21 })).toEqual({
    side: "new",
    first: 21,
    last: 22,
  });
});

test("the server's names are matched through quoting, a base directory and CVS's ways", () => {
  const files = ["a.c", "lib/a.c", "café", "old.c"].map((path) => changedFile(["x"], ["y"], path));
  const records = [
    { id: 1, dest_file: "trunk/lib/a.c" },
    { id: 2, dest_file: "trunk/a.c" },
    { id: 3, dest_file: '"b/caf\\303\\251"' },
    { id: 4, dest_file: "/dev/null", source_file: "m/Attic/old.c" },
  ];
  expect(files.map((file) => filediffOf(file, files, records).id)).toEqual([2, 1, 3, 4]);
  const link = readFileLink({
    href: "/api/review-requests/7/diffs/2/files/31/",
    title: "x (1).c (abc) -> trunk/lib/a.c (def)",
  });
  expect(link).toEqual({ revision: 2, id: 31, oldName: "x (1).c", name: "trunk/lib/a.c" });
  expect(fileNamed(files, link).path).toBe("lib/a.c");
  expect(fileNamed(files, { name: "other.c", oldName: "other.c" })).toBeUndefined();
});
