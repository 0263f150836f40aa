// The diff viewer's actions, which its keyboard shortcuts, buttons and links share.

import { createContext, use, useLayoutEffect, useRef, useState } from "react";
import { copyText } from "../../components/CopyButton.tsx";
import { toast } from "../../components/Toasts.tsx";
import type { LineRange } from "../../domain/diff/anchor.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { linesIn } from "../../domain/diff/excerpt.ts";
import { locate, type RowList, type RowLocation } from "../../domain/diff/rowLocation.ts";
import { type Expansion, type LineSpan, WHOLE_FILE } from "../../domain/diff/rows.ts";
import { suggestionFence } from "../../domain/diff/suggestion.ts";
import type { Host } from "./host.ts";
import type { Cursor, CursorState } from "./useCursor.ts";
import type { Folding } from "./useRows.ts";

export interface Viewer extends CursorState {
  files: DiffFile[];
  list: RowList;
  folded: ReadonlySet<string>;
  folding: Folding;
  host: Host;
}

/** This object keeps its identity between renders, so using it does not make a row render again. */
export interface Actions {
  /** Moves the cursor, unfolding and expanding whatever hides the target row. */
  goTo: (spot: RowLocation, options?: Omit<Cursor, "spot">) => void;
  toggleFold: (file: DiffFile) => void;
  expand: (file: DiffFile, stretch: Expansion) => void;
  setViewed: (file: DiffFile, viewed: boolean) => void;
  comment: (file: DiffFile, range: LineRange) => void;
  suggest: (file: DiffFile, range: LineRange) => void;
  copyLink: (file: DiffFile, range?: LineRange) => void;
}

/** How many lines to reveal on each side of a line that a link or a search leads to. */
const CONTEXT_LINES = 3;

function createActions(getViewer: () => Viewer): Actions {
  const expand: Actions["expand"] = (file, stretch) => {
    getViewer().folding.reveal(file.key, stretch);
    if (!file.whole) getViewer().host.loadWhole?.(file);
  };

  const revealLine = (file: DiffFile, range: LineRange): void => {
    const lines = linesIn(file, range);
    // Hidden lines are revealed by their new line numbers. For an old line that number is unknown until the
    // whole file has loaded, so reveal all of it.
    const isUnloadedOldLine = range.side === "old" && lines.length === 0;
    const [from, to] = [lines[0]?.new ?? range.first, lines.at(-1)?.new ?? range.last];
    const stretch: LineSpan = isUnloadedOldLine ? WHOLE_FILE : [from - CONTEXT_LINES, to + CONTEXT_LINES];
    if (lines.length > range.last - range.first) getViewer().folding.reveal(file.key, stretch);
    else expand(file, stretch);
  };

  return {
    expand,
    goTo(spot, options = { align: "center" }) {
      const { list, files, folded, folding, setCursor } = getViewer();
      const file = files.find(({ key }) => key === spot.file);
      if (spot.id !== "header" && (spot.id || folded.has(spot.file))) folding.fold(spot.file, false);
      if (file && spot.side && !locate(list, spot)?.exact) {
        const [first = 0, last = 0] = [spot.line, options.from ?? spot.line].sort((a, b) => a - b);
        revealLine(file, { side: spot.side, first, last });
      }
      setCursor({ spot, ...options });
    },
    toggleFold: (file) => getViewer().folding.fold(file.key, !getViewer().folded.has(file.key)),
    setViewed(file, viewed) {
      getViewer().host.setViewed?.(file, viewed);
      getViewer().folding.fold(file.key, undefined);
    },
    comment: (file, range) => getViewer().host.comment?.(file, range),
    suggest(file, range) {
      const lines = linesIn(file, range);
      if (range.side === "old") toast("To suggest an edit, select lines on the new side.");
      else if (lines.length <= range.last - range.first)
        toast("Expand the hidden lines in the selection first.");
      else getViewer().host.comment?.(file, range, suggestionFence(lines.map((line) => line.text)));
    },
    copyLink(file, range) {
      const link = getViewer().host.linkTo?.(file, range);
      if (link) void copyText(link, "Link copied.", link);
    },
  };
}

export function useCreateActions(viewer: Viewer): Actions {
  const latest = useRef(viewer);
  useLayoutEffect(() => {
    latest.current = viewer;
  });
  return useState(() => createActions(() => latest.current))[0];
}

export const ActionsContext = createContext<Actions | undefined>(undefined);

export function useActions(): Actions {
  return use(ActionsContext) as Actions;
}
