import { useEffect, useEffectEvent, useMemo, useState } from "react";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { findInFiles, type SearchMatch, searchPattern } from "../../domain/diff/find.ts";
import type { RowLocation } from "../../domain/diff/rowLocation.ts";

export interface Find {
  /** Undefined while the find bar is closed. */
  text: string | undefined;
  setText: (text: string | undefined) => void;
  pattern: RegExp | undefined;
  count: number;
  /** The current match. `at` is its index among all matches. */
  found: SearchMatch | undefined;
  at: number;
  step: (by: 1 | -1) => void;
}

/**
 * Wait for a pause in the typing before going to a match, so that a word's first letters do not unfold files.
 */
const TYPING_PAUSE = 120;

const isSame = (a: SearchMatch, b: SearchMatch): boolean =>
  a.file.key === b.file.key && a.side === b.side && a.line[a.side] === b.line[b.side] && a.start === b.start;

/**
 * Searches the diff's data and not the DOM, so it also finds folded and unrendered rows. The search starts at
 * the file being read.
 */
export function useFind(
  files: DiffFile[],
  reading: () => DiffFile | undefined,
  show: (spot: RowLocation) => void,
): Find {
  const [text, setText] = useState<string>();
  const [chosen, setChosen] = useState<SearchMatch>();
  const pattern = useMemo(() => searchPattern(text ?? ""), [text]);
  const all = useMemo(() => (pattern ? findInFiles(files, pattern) : []), [files, pattern]);
  const at = useMemo(() => (chosen ? all.findIndex((match) => isSame(match, chosen)) : -1), [all, chosen]);

  const choose = (match: SearchMatch | undefined): void => {
    setChosen(match);
    if (match) show({ file: match.file.key, side: match.side, line: match.line[match.side] });
  };
  const nearest = (): SearchMatch | undefined => {
    const later = new Set(files.slice(Math.max(0, files.indexOf(reading() as DiffFile))));
    return all.find((match) => later.has(match.file)) ?? all[0];
  };
  const follow = useEffectEvent(() => at < 0 && choose(nearest()));
  useEffect(() => {
    const timer = pattern && setTimeout(() => follow(), TYPING_PAUSE);
    return () => clearTimeout(timer);
  }, [pattern]);

  const step = (by: 1 | -1): void => choose(at < 0 ? nearest() : all.at((at + by) % all.length));
  return { text, setText, pattern, count: all.length, found: all[at], at, step };
}
