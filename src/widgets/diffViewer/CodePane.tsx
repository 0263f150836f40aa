import { type ReactNode, type Ref, useEffect, useImperativeHandle, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { findMoves, type Moves } from "../../domain/diff/moves.ts";
import type { Side } from "../../domain/diff/patch.ts";
import { locate, type RowLocation } from "../../domain/diff/rowLocation.ts";
import { type Actions, ActionsContext, useCreateActions, type Viewer } from "./actions.ts";
import { codeStyle, codeWidth } from "./codeMetrics.ts";
import { DrawnRows } from "./DrawnRows.tsx";
import { FindBar } from "./FindBar.tsx";
import { useHost } from "./host.ts";
import { usePreferences } from "./preferences.ts";
import { SideScroll, type SideScrollHandle } from "./SideScroll.tsx";
import { useCopy } from "./useCopy.ts";
import { type Cursor, useCursor } from "./useCursor.ts";
import { useDiffKeys } from "./useDiffKeys.ts";
import { useDiffPlace } from "./useDiffPlace.ts";
import { useFind } from "./useFind.ts";
import { rowIndexOf, useLinePointer } from "./useLinePointer.ts";
import { usePrintout } from "./usePrintout.ts";
import { useRows } from "./useRows.ts";
import { useRowWindow } from "./useRowWindow.ts";
import { useShowMatch } from "./useShowMatch.ts";
import styles from "./Viewer.module.css";

export interface PaneHandle {
  goTo: Actions["goTo"];
  followLink: (link: Cursor) => void;
  openFind: () => void;
}

interface CodePaneProps {
  files: DiffFile[];
  /** Names what is shown, so that the reader's place in it can be remembered. */
  viewKey: string | undefined;
  ref: Ref<PaneHandle>;
  /** Called with the key of the file at the top of the view. */
  onCurrent: (key: string | undefined) => void;
}

/** A file must stay in view this long before its data is loaded, so that fast scrolling makes no calls. */
const READING_PAUSE = 100;

/** Finding moved code means scanning the whole diff, so it is done after the first paint. */
function useMoves(files: DiffFile[]): Moves | undefined {
  const [moves, setMoves] = useState<Moves>();
  useEffect(() => {
    const timer = setTimeout(() => setMoves(findMoves(files)), 50);
    return () => clearTimeout(timer);
  }, [files]);
  return moves;
}

/** The scrolling list of every file's code, with its cursor, search and keyboard shortcuts. */
export function CodePane({ files, viewKey, ref, onCurrent }: CodePaneProps): ReactNode {
  const [host, preferences] = [useHost(), usePreferences()];
  const scroller = useRef<HTMLElement>(null);
  const sideScroll = useRef<SideScrollHandle>(null);
  const findInput = useRef<HTMLInputElement>(null);
  /** The side that the cursor stays on, in rows that have both an old and a new line. */
  const chosenSide = useRef<Side>("new");
  const [focused, setFocused] = useState<RowLocation>();

  const rows = useRows(files, host, preferences);
  const { list, folded, folding } = rows;
  const printout = usePrintout(rows, host);
  const window = useRowWindow(scroller, list, preferences);
  const viewer: Viewer = {
    files,
    list,
    folded,
    folding,
    host,
    ...useCursor(scroller, list, window, host.annotations),
  };
  const actions = useCreateActions(viewer);
  const followLink = useDiffPlace(viewKey, { scroller, list, window, goTo: actions.goTo });
  const pointer = useLinePointer(viewer, actions, chosenSide);
  const selectionEnds = useCopy(scroller, viewer, rows.unfolded, chosenSide);
  const moves = useMoves(files);
  useDiffKeys(viewer, window, actions, chosenSide);

  const fileAtTop = (): DiffFile | undefined => list.rows[window.visible()[0]]?.file;
  const find = useFind(files, host.annotations, fileAtTop, (spot) =>
    actions.goTo(spot, { align: "center", quiet: true }),
  );
  useShowMatch(find, { scroller, sideScroll, list, window, preferences });
  const openFind = (): void => {
    flushSync(() => find.setText(find.text ?? ""));
    findInput.current?.select();
    for (const file of files) if (file.pending && file.rebased !== "only") host.loadWhole?.(file);
  };
  const clear = (): void => {
    find.setText(undefined);
    if (viewer.cursor) viewer.setCursor({ spot: viewer.cursor.spot });
    else scroller.current?.focus();
  };
  useShortcuts({ "diff.find": openFind, "diff.clear": clear });
  useImperativeHandle(ref, () => ({ goTo: actions.goTo, followLink, openFind }));

  useEffect(() => {
    // Take the focus so that Space and the arrow keys scroll the code, unless the user is in a form control.
    const options = { preventScroll: true, focusVisible: false };
    if (document.activeElement?.matches("body, a")) scroller.current?.focus(options);
  }, []);

  const topFileKey = fileAtTop()?.key;
  useEffect(() => onCurrent(topFileKey), [topFileKey, onCurrent]);
  const drawnFileKeys = new Set(list.rows.slice(window.first, window.last + 1).map((row) => row.file.key));
  const unfoldedKeysJson = JSON.stringify([...drawnFileKeys].filter((key) => !folded.has(key)));
  const { onReading } = host;
  useEffect(() => {
    const timer = setTimeout(() => onReading?.(JSON.parse(unfoldedKeysJson)), READING_PAUSE);
    return () => clearTimeout(timer);
  }, [unfoldedKeysJson, onReading]);

  const rowsToKeepMounted = useMemo(() => {
    const editors = [...(host.annotations ?? [])].flatMap(([file, annotations]) =>
      annotations.flatMap(({ id, keep }) => (keep ? [{ file, id }] : [])),
    );
    return [...editors, ...(focused ? [focused] : [])].map((spot) => locate(list, spot)?.index);
  }, [list, host.annotations, focused]);

  const split = preferences.layout === "split";
  return (
    <ActionsContext value={actions}>
      <div className={styles.pane} style={codeStyle(preferences)}>
        {printout?.warning && <p className={styles.printLimit}>{printout.warning}</p>}
        {find.text !== undefined && <FindBar find={find} input={findInput} onClose={clear} />}
        <section
          ref={scroller}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
          tabIndex={0}
          aria-label="Code"
          className={styles.scroller}
          data-wrap={preferences.wrap}
          onFocus={(event) => {
            const row = list.rows[rowIndexOf(event.target) ?? -1];
            if (row?.type === "annotation" && row.id !== focused?.id)
              setFocused({ file: row.file.key, id: row.id });
          }}
          {...pointer}
        >
          <div className={styles.content}>
            <DrawnRows
              viewer={viewer}
              window={window}
              pinned={[...selectionEnds, ...rowsToKeepMounted]}
              printout={printout}
              split={split}
              tabWidth={preferences.tabWidth}
              moves={moves}
              pattern={find.pattern}
              found={find.found}
            />
          </div>
        </section>
        {!preferences.wrap && (
          <SideScroll
            ref={sideScroll}
            scroller={scroller}
            files={files}
            width={codeWidth(window.width, split, preferences.fontSize)}
          />
        )}
      </div>
    </ActionsContext>
  );
}
