import { useEffect, useEffectEvent, useMemo, useState } from "react";
import type { TypedText } from "../../api/index.ts";
import { useMarkdown } from "../../components/useMarkdown.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import {
  findInFiles,
  isSameMatch,
  type Match,
  type SearchedThread,
  searchPattern,
} from "../../domain/diff/find.ts";
import type { RowLocation } from "../../domain/diff/rowLocation.ts";
import { shownText } from "../text/RichText.tsx";
import type { Host } from "./host.ts";

export interface Find {
  /** Undefined while the find bar is closed. */
  text: string | undefined;
  setText: (text: string | undefined) => void;
  pattern: RegExp | undefined;
  count: number;
  /** The current match. `at` is its index among all matches. */
  found: Match | undefined;
  at: number;
  /** The match that the reader last went to. It is a new object each time, even for the same match. */
  chosen: Match | undefined;
  step: (by: 1 | -1) => void;
}

/**
 * Wait for a pause in the typing before going to a match, so that a word's first letters do not unfold files.
 */
const TYPING_PAUSE = 120;

export function locationOfMatch(match: Match): RowLocation {
  const file = match.file.key;
  return match.line ? { file, side: match.side, line: match.line[match.side] } : { file, id: match.thread };
}

/** Each file's threads as text. They are worked out only while the find bar is open. */
function useSearchedThreads(
  annotations: Host["annotations"],
  isOpen: boolean,
): Map<string, SearchedThread[]> {
  const renderMarkdown = useMarkdown(isOpen && Boolean(annotations?.size));
  // Cache the rendered texts: the annotations change whenever a file loads, but their texts seldom do.
  const textCache = useMemo(() => new Map<string, string>(), [renderMarkdown]);
  return useMemo(() => {
    const shown = (typed: TypedText): string => {
      const key = `${typed.type} ${typed.text}`;
      const text = textCache.get(key) ?? shownText(typed, renderMarkdown);
      textCache.set(key, text);
      return text;
    };
    return new Map(
      [...((isOpen && annotations) || [])].map(([key, threads]) => [
        key,
        threads.map(({ id, range, texts }) => ({ id, range, text: texts.map(shown).join("\n") })),
      ]),
    );
  }, [annotations, isOpen, renderMarkdown, textCache]);
}

/**
 * Searches the diff's data and not the DOM, so it also finds folded and unrendered rows. The search starts at
 * the file being read.
 */
export function useFind(
  files: DiffFile[],
  annotations: Host["annotations"],
  fileBeingRead: () => DiffFile | undefined,
  show: (spot: RowLocation) => void,
): Find {
  const [text, setText] = useState<string>();
  const [chosen, setChosen] = useState<Match>();
  const pattern = useMemo(() => searchPattern(text ?? ""), [text]);
  const threads = useSearchedThreads(annotations, text !== undefined);
  const matches = useMemo(
    () => (pattern ? findInFiles(files, pattern, threads) : []),
    [files, pattern, threads],
  );
  const at = useMemo(
    () => (chosen ? matches.findIndex((match) => isSameMatch(match, chosen)) : -1),
    [matches, chosen],
  );

  const choose = (match: Match | undefined): void => {
    setChosen(match && { ...match });
    if (match) show(locationOfMatch(match));
  };
  const nearest = (): Match | undefined => {
    const filesFromHere = new Set(files.slice(Math.max(0, files.indexOf(fileBeingRead() as DiffFile))));
    return matches.find((match) => filesFromHere.has(match.file)) ?? matches[0];
  };
  const follow = useEffectEvent(() => choose(matches[at] ?? nearest()));
  useEffect(() => {
    const timer = pattern && setTimeout(() => follow(), TYPING_PAUSE);
    return () => clearTimeout(timer);
  }, [pattern]);

  const step = (by: 1 | -1): void => choose(at < 0 ? nearest() : matches.at((at + by) % matches.length));
  return { text, setText, pattern, count: matches.length, found: matches[at], at, chosen, step };
}
