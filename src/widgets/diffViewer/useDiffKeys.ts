import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { toast } from "../../components/Toasts.tsx";
import type { LineRange } from "../../domain/diff/anchor.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import type { Side } from "../../domain/diff/patch.ts";
import { isLine, locationOf, seek } from "../../domain/diff/rowLocation.ts";
import { functionExpansion, gapExpansions, type Row, WHOLE_FILE } from "../../domain/diff/rows.ts";
import type { Actions, Viewer } from "./actions.ts";
import { FIRST_ANNOTATION, LAST_ANNOTATION } from "./useCursor.ts";
import type { Align, RowWindow } from "./useRowWindow.ts";

type Step = 1 | -1;

const canHoldCursor = (row: Row): boolean => ["line", "gap", "annotation", "header"].includes(row.type);
const isHeader = (row: Row): boolean => row.type === "header";

/** Binds the shortcuts that move the diff's cursor or act on the lines under it. */
export function useDiffKeys(
  viewer: Viewer,
  window: RowWindow,
  actions: Actions,
  chosenSide: { current: Side },
): void {
  const { list, cursor, index, range, setCursor, host, folded } = viewer;
  const { rows } = list;
  const row = index === undefined ? undefined : rows[index];
  const annotation = row && host.annotations?.get(row.file.key)?.find(({ id }) => id === row.id);

  /**
   * Where a move starts: at the cursor or, if the user has scrolled away from it, at the first row in view.
   */
  const origin = (): { at: number; isFromViewTop: boolean } => {
    const [first, last] = window.visible();
    const isCursorInView = index !== undefined && index >= first - 1 && index <= last;
    return isCursorInView ? { at: index, isFromViewTop: false } : { at: first, isFromViewTop: true };
  };
  const moveTo = (to: number, align: Align): void =>
    setCursor({ spot: locationOf(rows[to] as Row, chosenSide.current), align });
  const move = (step: Step, test: (row: Row) => boolean, align: Align, messageIfNone?: string): void => {
    const { at, isFromViewTop } = origin();
    const to = seek(
      rows,
      isFromViewTop && step > 0 && !isHeader(rows[at] as Row) && test !== isHeader ? at - 1 : at,
      step,
      test,
    );
    if (to !== undefined) moveTo(to, align);
    else if (messageIfNone) toast(messageIfNone);
  };
  const isChange = (candidate: Row): boolean => {
    if (isLine(candidate)) return candidate.startsChange === true;
    const { file } = candidate;
    // A file with no lines to show, such as a binary or renamed one, also counts as a change unless it is
    // folded.
    return isHeader(candidate) && file.hunks.length === 0 && !file.absent && !folded.has(file.key);
  };

  const moveToThread = (step: Step): void => {
    const hasUndrawnThreads = ({ key }: DiffFile): boolean =>
      host.annotations?.get(key)?.some((annotation) => annotation.pending || folded.has(key)) ?? false;
    const { at, isFromViewTop } = origin();
    const edgeRowType = step > 0 ? "header" : "end";
    const test = (candidate: Row): boolean =>
      candidate.type === "annotation" ||
      (candidate.type === edgeRowType && hasUndrawnThreads(candidate.file));
    const onEdge = rows[at]?.type === edgeRowType;
    const to = seek(rows, step > 0 && (isFromViewTop || onEdge) ? at - 1 : at, step, test);
    const found = to === undefined ? undefined : rows[to];
    if (!found) toast(`No ${step > 0 ? "later" : "earlier"} thread.`);
    else
      actions.goTo({
        file: found.file.key,
        id: found.type === "annotation" ? found.id : step > 0 ? FIRST_ANNOTATION : LAST_ANNOTATION,
      });
  };

  const extend = (step: Step): void => {
    const spot = cursor?.spot;
    if (!spot?.side || index === undefined) return;
    const to = seek(
      rows,
      index,
      step,
      (next) => isHeader(next) || (isLine(next) && next[spot.side] !== undefined),
    );
    const next = to === undefined ? undefined : rows[to];
    if (isLine(next))
      setCursor({ spot: locationOf(next, spot.side), from: cursor?.from ?? spot.line, align: "nearest" });
  };
  const chooseSide = (side: Side): void => {
    chosenSide.current = side;
    if (index !== undefined) moveTo(index, "nearest");
  };

  const onFile = (act: (file: DiffFile) => void) => (): void => {
    const file = rows[origin().at]?.file;
    if (file) act(file);
  };
  const onLines = (act: (file: DiffFile, range: LineRange) => void) => (): void => {
    if (row && range) act(row.file, range);
    else toast("Move to a line first, with j and k.");
  };
  const toHeader = (file: DiffFile, align: Align): void =>
    setCursor({ spot: { file: file.key, id: "header" }, align });
  const markViewed = (file: DiffFile): void => {
    const viewed = !host.viewed?.has(file.key);
    actions.setViewed(file, viewed);
    const later = viewer.files.slice(viewer.files.indexOf(file) + 1);
    toHeader((viewed && later.find(({ key }) => !host.viewed?.has(key))) || file, "top");
  };
  const toggleFold = (file: DiffFile): void => {
    actions.toggleFold(file);
    toHeader(file, "nearest");
  };

  // On an attachment's page, the keys for the next and previous file lead to other attachments.
  const isAttachment = viewer.files[0]?.isAttachment;
  useShortcuts({
    "diff.nextLine": () => move(1, canHoldCursor, "nearest"),
    "diff.previousLine": () => move(-1, canHoldCursor, "nearest"),
    "diff.extendDown": () => extend(1),
    "diff.extendUp": () => extend(-1),
    "diff.oldSide": () => chooseSide("old"),
    "diff.newSide": () => chooseSide("new"),
    "diff.nextChange": () => move(1, isChange, "center", "No later change."),
    "diff.previousChange": () => move(-1, isChange, "center", "No earlier change."),
    "diff.nextThread": host.annotations !== undefined && (() => moveToThread(1)),
    "diff.previousThread": host.annotations !== undefined && (() => moveToThread(-1)),
    "diff.nextFile": !isAttachment && (() => move(1, isHeader, "top", "This is the last file.")),
    "diff.previousFile": !isAttachment && (() => move(-1, isHeader, "top")),
    "diff.comment": host.comment !== undefined && (annotation?.reply ?? onLines(actions.comment)),
    "diff.suggest": host.comment !== undefined && onLines(actions.suggest),
    "diff.copyLink":
      host.linkTo !== undefined &&
      onFile((file) => actions.copyLink(file, row?.file === file ? range : undefined)),
    "diff.viewed": host.setViewed !== undefined && onFile(markViewed),
    "diff.fold": onFile(toggleFold),
    "diff.function": () => {
      const expansion = row && functionExpansion(row);
      if (row && expansion) actions.expand(row.file, expansion);
      else toast("Move to a line first, with j and k.");
    },
    "diff.wholeFile": onFile((file) => actions.expand(file, WHOLE_FILE)),
    "diff.expand":
      row?.type === "gap"
        ? () => actions.expand(row.file, gapExpansions(row).all)
        : row?.type === "header" && (() => toggleFold(row.file)),
  });
}
