import { structuredPatch } from "diff";
import { type DiffFile, hash, readDiff } from "./diffFile.ts";
import { linesOf } from "./patch.ts";

/** For tests: "line 1", "line 2" and so on, with some replaced. An empty list removes a line. */
export function numbered(count: number, changes: Record<number, string | string[]> = {}): string[] {
  return Array.from({ length: count }, (_, at) => changes[at + 1] ?? `line ${at + 1}`).flat();
}

/** For tests: a file as the viewer reads it from a Git patch between two texts. */
export function changedFile(
  before: string[],
  after: string[],
  path = "a.py",
  oldPath: string = path,
): DiffFile {
  const text = (lines: string[]): string => lines.map((line) => `${line}\n`).join("");
  const { hunks } = structuredPatch("", "", text(before), text(after), "", "", { context: 3 });
  const start = (line: number, count: number): string => `${count === 0 ? line - 1 : line},${count}`;
  const patch = [
    `diff --git a/${oldPath} b/${path}`,
    ...(oldPath === path ? [] : [`rename from ${oldPath}`, `rename to ${path}`]),
    ...(before.length === 0
      ? ["new file mode 100644"]
      : after.length === 0
        ? ["deleted file mode 100644"]
        : []),
    `index ${hash(before)}..${hash(after)}`,
    ...hunks.flatMap((hunk) => [
      `@@ -${start(hunk.oldStart, hunk.oldLines)} +${start(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ]),
  ];
  return readDiff(new TextEncoder().encode(text(patch)))[0] as DiffFile;
}

/** For tests: the changed lines, as "-old" and "+new", with "~" before those from a rebase. */
export function changes(file: DiffFile): string[] {
  return linesOf(file).flatMap(({ kind, text, upstream }) =>
    kind === "same" ? [] : [`${upstream ? "~" : ""}${kind === "added" ? "+" : "-"}${text}`],
  );
}
