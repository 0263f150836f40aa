// A rendered Markdown file, or the changes between two versions of one, with threads under their blocks.

import { MessageSquarePlus } from "lucide-react";
import { Fragment, memo, type ReactNode, useEffect, useMemo, useRef } from "react";
import { Button } from "../../components/Button.tsx";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import { type DocumentBlock, withMarks } from "../../components/renderDocument.ts";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { changedRanges, pairUp } from "../../domain/attachments/markdownChanges.ts";
import { describeRange, type LineRange } from "../../domain/diff/anchor.ts";
import type { DiffLine, Side } from "../../domain/diff/patch.ts";
import type { TextRange } from "../../domain/diff/words.ts";
import type { ViewerAnnotation } from "../diffViewer/host.ts";
import { RichElement } from "../text/RichText.tsx";
import styles from "./MarkdownDocument.module.css";

interface Row {
  kind: DiffLine["kind"];
  /** The block on each side that has it. */
  old?: DocumentBlock;
  new?: DocumentBlock;
  marks?: TextRange[];
}

interface MarkdownDocumentProps {
  blocks: DocumentBlock[];
  /** The earlier version, to compare with. */
  oldBlocks?: DocumentBlock[];
  annotations?: ViewerAnnotation[];
  onComment: (range: LineRange) => void;
  /** Lines to scroll to, or the ID of an annotation. */
  target?: LineRange | string;
}

const SIGNS = { same: "", added: "+", removed: "−" };

function toRows(blocks: DocumentBlock[], oldBlocks?: DocumentBlock[]): Row[] {
  if (!oldBlocks) return blocks.map((block) => ({ kind: "same", new: block }));
  const keys = (of: DocumentBlock[]): string[] => of.map(({ key }) => key);
  return pairUp(keys(oldBlocks), keys(blocks)).flatMap((pair): Row[] => {
    const [old, next] = [oldBlocks[pair.old ?? -1], blocks[pair.new ?? -1]];
    if (!pair.changed) return [{ kind: "same", old, new: next }];
    const marks = old && next && changedRanges(old.text, next.text);
    const rows: Row[] = [
      { kind: "removed", old, marks: marks?.old },
      { kind: "added", new: next, marks: marks?.new },
    ];
    return rows.filter((row) => row.old ?? row.new);
  });
}

function rangeOf(row: Row): LineRange {
  const { first, last } = (row.new ?? row.old) as DocumentBlock;
  return { side: row.new ? "new" : "old", first, last };
}

/** The index of the row that holds a line or, for a blank line, of the row before it. */
function rowAt(rows: Row[], side: Side, line: number): number {
  return rows.findLastIndex((row) => (row[side]?.first ?? Infinity) <= line);
}

function MarkedCode({ text, marks }: { text: string; marks: TextRange[] }): ReactNode {
  let offset = 0;
  const lines = text
    .replace(/\n$/, "")
    .split("\n")
    .map((line, at) => {
      const from = offset;
      offset += line.length + 1;
      const spans = marks
        .filter(({ start }) => start >= from && start < offset)
        .map(({ start, end }) => ({ start: start - from, end: end - from, className: styles.mark ?? "" }));
      return (
        <Fragment key={at}>
          {at > 0 && "\n"}
          <CodeLine text={line} layers={[spans]} />
        </Fragment>
      );
    });
  return <pre className={styles.code}>{lines}</pre>;
}

const Content = memo(function Content({ row }: { row: Row }): ReactNode {
  const { element, text } = (row.new ?? row.old) as DocumentBlock;
  if (row.marks && element.matches("pre")) return <MarkedCode text={text} marks={row.marks} />;
  return <RichElement element={row.marks ? withMarks(element, row.marks) : element} />;
});

export function MarkdownDocument({
  blocks,
  oldBlocks,
  annotations = [],
  onComment,
  target,
}: MarkdownDocumentProps): ReactNode {
  const page = useRef<HTMLElement>(null);
  const rows = useMemo(() => toRows(blocks, oldBlocks), [blocks, oldBlocks]);
  const annotationsByRow = new Map<number, ViewerAnnotation[]>();
  for (const annotation of annotations) {
    const { side = "new", last = 0 } = annotation.range ?? {};
    const index = rowAt(rows, side, last);
    annotationsByRow.set(index, [...(annotationsByRow.get(index) ?? []), annotation]);
  }
  const isCommented = (row: Row): boolean =>
    annotations.some(({ range }) => {
      const block = range && row[range.side];
      return block && block.first <= range.last && block.last >= range.first;
    });

  const all = (selector: string): HTMLElement[] => [
    ...(page.current?.querySelectorAll<HTMLElement>(selector) ?? []),
  ];
  /** Comments on the blocks in which text is selected, or else on the given one. */
  const comment = (index: number): void => {
    const selection = getSelection();
    const selected = all("[data-block]").flatMap((element, at) =>
      selection?.isCollapsed === false && selection.containsNode(element, true) ? [at] : [],
    );
    const chosen = index < 0 || selected.includes(index) ? selected : [index];
    const ranges = chosen.map((at) => rangeOf(rows[at] as Row));
    const last = ranges.at(-1);
    const first = ranges.find(({ side }) => side === last?.side);
    if (first && last) onComment({ ...last, first: first.first });
  };
  const move = (step: 1 | -1, selector: string): void => {
    const focused = page.current?.contains(document.activeElement) ? document.activeElement : null;
    const direction = step > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
    const ahead = all(selector).filter(
      (each) => !focused || focused.compareDocumentPosition(each) & direction,
    );
    ahead.at(step > 0 ? 0 : -1)?.focus();
  };
  const changedBlockSelector = "[data-block]:not([data-block=same])";
  useShortcuts({
    "diff.nextLine": () => move(1, "[data-block], [data-annotation]"),
    "diff.previousLine": () => move(-1, "[data-block], [data-annotation]"),
    "diff.nextChange": oldBlocks && (() => move(1, changedBlockSelector)),
    "diff.previousChange": oldBlocks && (() => move(-1, changedBlockSelector)),
    "diff.nextThread": () => move(1, "[data-annotation]"),
    "diff.previousThread": () => move(-1, "[data-annotation]"),
    "diff.comment": () => {
      const id = document.activeElement?.closest<HTMLElement>("[data-annotation]")?.dataset.annotation;
      if (id) annotations.find((annotation) => annotation.id === id)?.reply?.();
      else comment(all("[data-block]").findIndex((element) => element.contains(document.activeElement)));
    },
  });

  const targetSelector =
    typeof target === "object"
      ? `[data-index="${rowAt(rows, target.side, target.first)}"]`
      : annotations.some(({ id }) => id === target) && `[data-annotation="${CSS.escape(target ?? "")}"]`;
  useEffect(() => {
    const element = targetSelector ? page.current?.querySelector<HTMLElement>(targetSelector) : undefined;
    element?.scrollIntoView({ block: "center" });
    element?.focus({ preventScroll: true });
  }, [targetSelector]);

  const threads = (index: number): ReactNode =>
    annotationsByRow.get(index)?.map(({ id, content }) => (
      <div key={id} data-annotation={id} tabIndex={-1} className={styles.annotation}>
        {content}
      </div>
    ));
  return (
    <section ref={page} aria-label="Rendered text" className={styles.page}>
      {threads(-1)}
      {oldBlocks && rows.every(({ kind }) => kind === "same") && (
        <p className={styles.note}>The two versions read the same when rendered.</p>
      )}
      {rows.map((row, index) => (
        <Fragment key={index}>
          <div
            data-block={row.kind}
            data-index={index}
            data-sign={SIGNS[row.kind]}
            data-element={(row.new ?? row.old)?.element.localName}
            data-commented={isCommented(row) || undefined}
            tabIndex={-1}
            className={styles.block}
          >
            {row.kind !== "same" && <span className="visually-hidden">{row.kind}: </span>}
            <Content row={row} />
            <Button
              small
              icon={<MessageSquarePlus />}
              label={`Comment on ${describeRange(rangeOf(row))}`}
              shortcut="diff.comment"
              className={styles.comment}
              // Pressing the button must not clear the selected text.
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => comment(index)}
            />
          </div>
          {threads(index)}
        </Fragment>
      ))}
    </section>
  );
}
