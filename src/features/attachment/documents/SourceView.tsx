// Shows a text attachment in the diff viewer, which brings its colours, search, keys and speed on long files.

import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { requestPath } from "../../../domain/address.ts";
import { toServerRows } from "../../../domain/attachments/textLines.ts";
import type { LineRange } from "../../../domain/diff/anchor.ts";
import { compareTexts } from "../../../domain/diff/compare.ts";
import { type DiffFile, withWholeLines } from "../../../domain/diff/diffFile.ts";
import type { DiffLine } from "../../../domain/diff/patch.ts";
import { CodePane, type PaneHandle } from "../../../widgets/diffViewer/CodePane.tsx";
import { type Host, HostContext, type ViewerAnnotation } from "../../../widgets/diffViewer/host.ts";
import styles from "./Documents.module.css";
import type { Revisions } from "./useLineComments.tsx";

interface SourceViewProps {
  requestId: number;
  path: string;
  revisions: Revisions;
  annotations: ViewerAnnotation[];
  /** Lines to go to, or the ID of an annotation. */
  target?: LineRange | string;
  onComment: (range: LineRange, text?: string) => void;
}

function toDiffFile(path: string, { old, new: next }: Revisions): DiffFile {
  const lines = old
    ? compareTexts(old.text.lines, next.text.lines)
    : next.text.lines.map((text, at): DiffLine => ({ kind: "same", text, old: at + 1, new: at + 1 }));
  // The viewer draws an added file in one column.
  const status = old ? "modified" : "added";
  return withWholeLines(
    {
      key: path,
      path,
      oldPath: path,
      status,
      binary: false,
      hunks: [],
      added: 0,
      removed: 0,
      isAttachment: true,
    },
    lines,
  );
}

function ignore(): void {}

export function SourceView({
  requestId,
  path,
  revisions,
  annotations,
  target,
  onComment,
}: SourceViewProps): ReactNode {
  const pane = useRef<PaneHandle>(null);
  const files = useMemo(() => [toDiffFile(path, revisions)], [path, revisions]);
  const host = useMemo(
    (): Host => ({
      annotations: new Map([[path, annotations]]),
      // There is nothing to load, but the viewer offers "Show the whole file" only if `loadWhole` is set.
      loadWhole: ignore,
      comment: (_, range, text) => onComment(range, text),
      linkTo(_, range) {
        const { id, text } = revisions[range?.side ?? "new"] ?? revisions.new;
        const line = range ? `#source/line${toServerRows(text, range).first}` : "";
        return new URL(`.${requestPath(requestId)}file/${id}/${line}`, document.baseURI).href;
      },
    }),
    [requestId, path, revisions, annotations, onComment],
  );
  useEffect(() => {
    if (!target) return;
    const spot = typeof target === "string" ? { id: target } : { side: target.side, line: target.first };
    pane.current?.followLink({ spot: { file: path, ...spot }, align: "center" });
  }, [path, target]);
  return (
    <HostContext value={host}>
      <div className={styles.source}>
        <CodePane
          ref={pane}
          files={files}
          viewKey={`attachment ${revisions.old?.id} ${revisions.new.id}`}
          onCurrent={ignore}
        />
      </div>
    </HostContext>
  );
}
