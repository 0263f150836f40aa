import { createContext, use, useLayoutEffect, useRef, useState } from "react";
import { copyText } from "../../components/CopyButton.tsx";
import { toast } from "../../components/Toasts.tsx";
import type { LineRange } from "../../domain/diff/anchor.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { linesIn } from "../../domain/diff/excerpt.ts";
import { type Stretch, WHOLE_FILE } from "../../domain/diff/rows.ts";
import { locate, type RowList, type Spot } from "../../domain/diff/spots.ts";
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

/** What keys, buttons and links can do. The object never changes, so rows need not redraw for it. */
export interface Actions {
  /** Moves the cursor, unfolding and expanding whatever hides the spot. */
  goTo: (spot: Spot, options?: Omit<Cursor, "spot">) => void;
  toggleFold: (file: DiffFile) => void;
  expand: (file: DiffFile, stretch: Stretch) => void;
  setViewed: (file: DiffFile, viewed: boolean) => void;
  comment: (file: DiffFile, range: LineRange) => void;
  suggest: (file: DiffFile, range: LineRange) => void;
  copyLink: (file: DiffFile, range?: LineRange) => void;
}

/** Lines shown around a line that a link or a search leads to. */
const AROUND = 3;

function createActions(now: () => Viewer): Actions {
  const expand: Actions["expand"] = (file, stretch) => {
    now().folding.reveal(file.key, stretch);
    if (!file.whole) now().host.loadWhole?.(file);
  };

  const revealLine = (file: DiffFile, range: LineRange): void => {
    const lines = linesIn(file, range);
    // Until the file is whole, an old line's place on the new side is not known.
    const hidden = range.side === "old" && lines.length === 0;
    const [from, to] = [lines[0]?.new ?? range.first, lines.at(-1)?.new ?? range.last];
    const stretch: Stretch = hidden ? WHOLE_FILE : [from - AROUND, to + AROUND];
    if (lines.length > range.last - range.first) now().folding.reveal(file.key, stretch);
    else expand(file, stretch);
  };

  return {
    expand,
    goTo(spot, options = { align: "center" }) {
      const { list, files, folded, folding, setCursor } = now();
      const file = files.find(({ key }) => key === spot.file);
      if (spot.id !== "header" && (spot.id || folded.has(spot.file))) folding.fold(spot.file, false);
      if (file && spot.side && !locate(list, spot)?.exact) {
        const [first = 0, last = 0] = [spot.line, options.from ?? spot.line].sort((a, b) => a - b);
        revealLine(file, { side: spot.side, first, last });
      }
      setCursor({ spot, ...options });
    },
    toggleFold: (file) => now().folding.fold(file.key, !now().folded.has(file.key)),
    setViewed(file, viewed) {
      now().host.setViewed?.(file, viewed);
      now().folding.fold(file.key, undefined);
    },
    comment: (file, range) => now().host.comment?.(file, range),
    suggest(file, range) {
      const lines = linesIn(file, range);
      if (range.side === "old") toast("An edit is suggested on the new side's lines.");
      else if (lines.length <= range.last - range.first)
        toast("Expand the hidden lines in the selection first.");
      else now().host.comment?.(file, range, suggestionFence(lines.map((line) => line.text)));
    },
    copyLink(file, range) {
      const link = now().host.linkTo?.(file, range);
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
