import { changedBlocks } from "./blocks.ts";
import type { DiffFile } from "./diffFile.ts";
import type { DiffLine, Side } from "./patch.ts";

/** One end of a block of moved lines: either where it was removed or where it was added. */
export interface Move {
  /** The first line at this end. */
  first: number;
  /** `file` (a file's key), `path` and `line` say where the other end starts. */
  file: string;
  path: string;
  line: number;
}

/** For each file's key and side, the move that each line number belongs to. */
export type Moves = Map<string, Record<Side, Map<number, Move>>>;

/** Smaller blocks repeat by chance. Git uses the same minimum of letters. */
const MIN_LINES = 3;
const MIN_LETTERS = 20;
/** A line that was removed in more places than this is too common to start a move. */
const MAX_SOURCES = 8;

interface Run {
  file: DiffFile;
  lines: DiffLine[];
  texts: string[];
}

/** Finds blocks that moved, within a file or between files, whatever their new indentation. */
export function findMoves(files: DiffFile[]): Moves {
  const run = (file: DiffFile, lines: DiffLine[]): Run => ({
    file,
    lines,
    texts: lines.map((line) => line.text.trim()),
  });
  const blocks = files.flatMap((file) =>
    file.hunks
      .flatMap((hunk) => changedBlocks(hunk.lines))
      .map((block) => ({ removed: run(file, block.removed), added: run(file, block.added) })),
  );
  const sources = new Map<string, { from: Run; at: number }[]>();
  for (const { removed } of blocks) {
    for (let at = 0; at + MIN_LINES <= removed.texts.length; at++) {
      const text = removed.texts[at];
      if (!text) continue;
      const places = sources.get(text);
      if (!places) sources.set(text, [{ from: removed, at }]);
      else if (places.length < MAX_SOURCES) places.push({ from: removed, at });
    }
  }

  const moves: Moves = new Map();
  const mark = (side: Side, here: Run, at: number, length: number, there: Run, line: number): void => {
    const ofFile = moves.get(here.file.key) ?? { old: new Map(), new: new Map() };
    moves.set(here.file.key, ofFile);
    const move = { first: here.lines[at]?.[side] ?? 0, file: there.file.key, path: there.file.path, line };
    for (let step = 0; step < length; step++) ofFile[side].set(move.first + step, move);
  };
  for (const { removed, added } of blocks) {
    for (let at = 0; at + MIN_LINES <= added.texts.length; at++) {
      let best = { from: removed, at: 0, length: 0 };
      for (const source of sources.get(added.texts[at] ?? "") ?? []) {
        // Lines that are removed and added within one block were only indented differently, not moved.
        if (source.from === removed) continue;
        let length = 0;
        while (
          at + length < added.texts.length &&
          added.texts[at + length] === source.from.texts[source.at + length]
        )
          length++;
        if (length > best.length) best = { ...source, length };
      }
      if (best.length < MIN_LINES) continue;
      const texts = added.texts.slice(at, at + best.length).filter(Boolean);
      const letters = texts
        .slice(0, MIN_LETTERS)
        .join("")
        .replace(/[^\p{L}\p{N}]/gu, "").length;
      if (texts.length >= MIN_LINES && letters >= MIN_LETTERS) {
        mark("new", added, at, best.length, best.from, best.from.lines[best.at]?.old ?? 0);
        mark("old", best.from, best.at, best.length, added, added.lines[at]?.new ?? 0);
      }
      at += best.length - 1;
    }
  }
  return moves;
}
