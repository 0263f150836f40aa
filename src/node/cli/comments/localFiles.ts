import { decodeBytes } from "../../../domain/text/decode.ts";
import type { LocalFiles } from "../../../sync/diff/localLines.ts";
import type { WorkTreeInfo } from "../../../workflows/workTree.ts";
import { readDiskFile } from "../../vcs/patch/diskFiles.ts";
import { openTracker } from "../../vcs/patch/openPatcher.ts";

/** Reads a work tree's files. The paths come from the server, so none that leads outside it is read. */
export async function localFilesOf(info: WorkTreeInfo, cwd: string): Promise<LocalFiles> {
  const tracker = await openTracker(info, { cwd });
  const cache = new Map<string, Promise<string[] | undefined>>();

  async function readLines(path: string): Promise<string[] | undefined> {
    const file = await readDiskFile(info.root, path);
    if (!file) return undefined;
    const { text } = decodeBytes(file.content);
    return text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r?\n/);
  }
  return {
    locate(path, diff) {
      try {
        return tracker?.locate(path, { diffFolder: diff.basedir }) ?? path;
      } catch {
        // It is outside this checkout, and will be reported as missing.
        return path;
      }
    },
    read(path) {
      const lines = cache.get(path) ?? readLines(path).catch(() => undefined);
      cache.set(path, lines);
      return lines;
    },
  };
}
