import { isGenerated } from "./describeFile.ts";
import type { DiffFile } from "./diffFile.ts";

export function totalChanges(files: DiffFile[]): { added: number; removed: number } {
  const sum = (kind: "added" | "removed"): number => files.reduce((total, file) => total + file[kind], 0);
  return { added: sum("added"), removed: sum("removed") };
}

/** The files that say most about a change come first. A generated file says little, however large it is. */
export function largestFirst(files: DiffFile[]): DiffFile[] {
  return files
    .map((file) => ({ file, size: isGenerated(file) ? -1 : file.added + file.removed }))
    .sort((a, b) => b.size - a.size)
    .map(({ file }) => file);
}
