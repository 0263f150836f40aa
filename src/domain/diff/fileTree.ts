import type { DiffFile } from "./diffFile.ts";

export type TreeEntry = { id: string; name: string; depth: number } & (
  | { file: DiffFile }
  | { file?: undefined }
);

const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/**
 * Sorts files as the tree and the diff show them, with folders before files. Files that are not in the diff,
 * or that only a rebase changed, come last.
 */
export function inReadingOrder(files: DiffFile[]): DiffFile[] {
  const sortKey = (file: DiffFile): string => {
    const parts = file.path.toLowerCase().split("/");
    const name = parts.pop();
    return `${separateGroupOf(file) ?? ""}\0${parts.map((folder) => `1${folder}\0`).join("")}2${name}`;
  };
  return files
    .map((file) => ({ file, key: sortKey(file) }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ file }) => file);
}

function separateGroupOf(file: DiffFile): string | undefined {
  if (file.absent) return "Not in this diff";
  return file.rebased === "only" ? "Changed by a rebase only" : undefined;
}

interface Folder {
  folders: Map<string, Folder>;
  files: DiffFile[];
}

/** The tree as a flat list. A folder that holds only one folder is joined to it, as "src/app". */
export function fileTree(files: DiffFile[], closed: ReadonlySet<string>): TreeEntry[] {
  const root: Folder = { folders: new Map(), files: [] };
  const separateGroups: Folder = { folders: new Map(), files: [] };
  for (const file of files) {
    const group = separateGroupOf(file);
    let folder = group ? separateGroups : root;
    for (const name of group ? [group] : file.path.split("/").slice(0, -1).filter(Boolean)) {
      const child = folder.folders.get(name) ?? { folders: new Map(), files: [] };
      folder.folders.set(name, child);
      folder = child;
    }
    folder.files.push(file);
  }

  const entries: TreeEntry[] = [];
  const visit = (folder: Folder, path: string, depth: number): void => {
    for (let [name, child] of folder.folders) {
      while (child.files.length === 0 && child.folders.size === 1) {
        const [[inner, only]] = [...child.folders] as [[string, Folder]];
        [name, child] = [`${name}/${inner}`, only];
      }
      const id = `${path}${name}/`;
      entries.push({ id, name, depth });
      if (!closed.has(id)) visit(child, id, depth + 1);
    }
    for (const file of folder.files) {
      entries.push({ id: file.key, name: file.path.slice(file.path.lastIndexOf("/") + 1), depth, file });
    }
  };
  visit(root, "", 0);
  visit(separateGroups, "\n", 0);
  return entries;
}

/** Every word of the filter is somewhere in the file's path, in any case. */
export function matchesFilter(file: DiffFile, filter: string): boolean {
  const names = `${file.path} ${file.oldPath}`.toLowerCase();
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => names.includes(word));
}
