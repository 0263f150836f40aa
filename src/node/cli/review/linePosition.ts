import type { Form, ReviewBoardServer } from "../../../api/index.ts";
import { ANCHOR_KEY, type DiffAnchor, describeRange } from "../../../domain/diff/anchor.ts";
import { fileAt, sideOf } from "../../../domain/diff/diffFile.ts";
import { findCommentPosition } from "../../../sync/diff/commentPosition.ts";
import { createMemoryReader } from "../../../sync/diff/memoryReader.ts";
import { loadFiles } from "../../../sync/diff/patches.ts";
import { loadSource } from "../../../sync/diff/reader.ts";

const MAX_PATHS_SHOWN = 5;

export interface LinesOfFile {
  filename: string;
  line: number;
  numLines: number;
  /** The latest published revision, if undefined. */
  diffRevision?: number;
}

/** The one path that a name means: itself, or else the path that ends in it. Whole names and folders win over parts. */
export function matchPath(paths: string[], given: string): string {
  const name = given.replace(/^\.\//, "");
  const tests: ((path: string) => boolean)[] = [
    (path) => path === name,
    (path) => path.endsWith(`/${name}`),
    (path) => path.endsWith(name),
  ];
  const matches =
    tests.map((test) => [...new Set(paths)].filter(test)).find(({ length }) => length > 0) ?? [];
  const [path] = matches;
  if (!path) throw new Error(`The diff has no file named "${given}".`);
  if (matches.length === 1) return path;
  throw new Error(
    `"${given}" fits several files: ${matches.slice(0, MAX_PATHS_SHOWN).join(", ")}. Give more of its path.`,
  );
}

/**
 * The fields that put a comment on lines of a file: those after the change, or for a deleted file those before it.
 * The server counts rows of its side-by-side table, which differ from lines below the first removed one.
 */
export async function linePosition(
  server: ReviewBoardServer,
  requestId: number,
  { filename, line, numLines, diffRevision }: LinesOfFile,
): Promise<Form> {
  const revision = diffRevision ?? (await server.at("diffs", { review_request_id: requestId }).count());
  if (!revision && diffRevision === undefined)
    throw new Error(`Review request #${requestId} has no published diff.`);
  const reader = createMemoryReader(server);
  const files = await loadFiles(reader, await loadSource(reader, requestId, { revision }));
  const path = matchPath(
    files.map((file) => file.path),
    filename,
  );
  const file = fileAt(files, path);
  if (!file || file.binary) throw new Error(`${path} is a binary file, which has no lines.`);

  // Linters report line 0 for a whole file, and rbt takes it as line 1.
  const first = Math.max(line, 1);
  const last = first + Math.max(numLines, 1) - 1;
  const side = file.status === "deleted" ? "old" : "new";
  const anchor: DiffAnchor = { version: 1, revision, path, side, first, last };
  if (file.whole && last > sideOf(file, side).length)
    throw new Error(`${path} has no ${describeRange(anchor)}.`);
  const position = await findCommentPosition(reader, requestId, anchor);
  return { ...position, [`extra_data.${ANCHOR_KEY}`]: JSON.stringify(anchor) };
}
