// Highlights a diff on demand, by sending the worker only the chunks of lines that are on screen.

import { useEffect, useState } from "react";
import { afterPaint } from "../../components/afterPaint.ts";
import { highlightLines } from "../../components/highlight/highlight.ts";
import { type Language, languageOf } from "../../components/highlight/languages.ts";
import type { Token } from "../../components/highlight/tokens.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { isOn, type Side } from "../../domain/diff/patch.ts";
import { syntaxPrefix } from "../../domain/diff/syntaxPrefix.ts";
import { readPreferences } from "./preferences.ts";

/** Lines are sent to the worker in chunks of about one screen. */
const CHUNK_LINES = 60;
/**
 * Correct highlighting depends on the lines before, so earlier chunks are normally done first. A chunk with
 * more than this many before it in its hunk is highlighted without them, so that the reader does not have to
 * wait.
 */
const MAX_PRECEDING_CHUNKS = 20;

interface Chunk {
  language: Language;
  /** The number of its first line. */
  start: number;
  lines: string[];
  /** The chunk before this one in its hunk. `depth` is the number of chunks before it. */
  previous?: Chunk;
  depth: number;
  job?: number;
  tokens?: Token[][];
  listeners: Set<() => void>;
}

const chunksByFile = new WeakMap<DiffFile, Partial<Record<Side, Chunk[]>>>();
/**
 * The chunks that rows on screen are waiting for. They are sent one at a time, so a chunk that scrolls out of
 * view first is never sent.
 */
const wantedChunks = new Set<Chunk>();
let busy = false;

function cutIntoChunks(file: DiffFile, side: Side): Chunk[] {
  const language = languageOf(side === "old" ? file.oldPath : file.path);
  if (!language) return [];
  return file.hunks.flatMap((hunk) => {
    const lines = hunk.lines.filter((line) => isOn(line, side));
    const chunks: Chunk[] = [];
    for (let at = 0; at < lines.length; at += CHUNK_LINES) {
      chunks.push({
        language,
        start: lines[at]?.[side] ?? 0,
        lines: lines.slice(at, at + CHUNK_LINES).map((line) => line.text),
        previous: chunks.at(-1),
        depth: chunks.length,
        listeners: new Set(),
      });
    }
    return chunks;
  });
}

function chunkAt(file: DiffFile, side: Side, line: number): Chunk | undefined {
  const sides = chunksByFile.get(file) ?? {};
  chunksByFile.set(file, sides);
  sides[side] ??= cutIntoChunks(file, side);
  return sides[side].findLast((chunk) => chunk.start <= line);
}

async function highlightWantedChunks(): Promise<void> {
  if (busy) return;
  busy = true;
  // Let the code be painted first, so that the worker does not compete for the processor.
  await afterPaint();
  for (let [chunk] = wantedChunks; chunk; [chunk] = wantedChunks) {
    while (chunk.depth <= MAX_PRECEDING_CHUNKS && chunk.previous && !chunk.previous.tokens)
      chunk = chunk.previous;
    const previousJob = chunk.previous?.job;
    const prefixLines = previousJob || chunk.start === 1 ? [] : syntaxPrefix(chunk.lines, chunk.language);
    const job = highlightLines([...prefixLines, ...chunk.lines], chunk.language, previousJob);
    chunk.tokens = (await job.tokens).slice(prefixLines.length);
    chunk.job = job.id;
    wantedChunks.delete(chunk);
    for (const listener of chunk.listeners) listener();
  }
  busy = false;
}

/** One line's syntax tokens, once the worker has them. */
export function useSyntax(file: DiffFile, side: Side, line: number): Token[] | undefined {
  // The setting is changed on another page, so rows need not each subscribe to it.
  const chunk = readPreferences().syntaxColours ? chunkAt(file, side, line) : undefined;
  const ready = chunk?.tokens?.[line - chunk.start];
  // Keeping the last tokens avoids a flash of plain text when the full file loads and is highlighted again.
  const [lastTokens, setLast] = useState(ready);
  useEffect(() => {
    if (!chunk) return;
    const update = (): void => setLast(chunk.tokens?.[line - chunk.start]);
    if (chunk.tokens) return update();
    chunk.listeners.add(update);
    wantedChunks.add(chunk);
    void highlightWantedChunks();
    return () => {
      chunk.listeners.delete(update);
      if (chunk.listeners.size === 0) wantedChunks.delete(chunk);
    };
  }, [chunk, line]);
  return ready ?? lastTokens;
}
