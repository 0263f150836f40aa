// A text or Markdown attachment, or a comparison of two revisions, with comments on its lines.

import { useLocation } from "@tanstack/react-router";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { Segmented } from "../../../components/Segmented.tsx";
import { useStore } from "../../../components/useStore.ts";
import { fromServerRows } from "../../../domain/attachments/textLines.ts";
import type { LineRange } from "../../../domain/diff/anchor.ts";
import { createStore } from "../../../domain/store.ts";
import { CannotShow } from "../../../widgets/attachment/CannotShow.tsx";
import { ViewOptions } from "../../../widgets/diffViewer/ViewOptions.tsx";
import { MarkdownDocument } from "../../../widgets/document/MarkdownDocument.tsx";
import TextExcerpt from "../../../widgets/document/TextExcerpt.tsx";
import { linesToExtraData, readTextFile, type TextFile } from "../../../widgets/document/textFile.ts";
import { startComment } from "../../../widgets/thread/startComment.ts";
import type { ViewerProps } from "../viewerProps.ts";
import { WithComments } from "../WithComments.tsx";
import styles from "./Documents.module.css";
import { SourceView } from "./SourceView.tsx";
import { type Revisions, useLineComments } from "./useLineComments.tsx";

type Mode = "rendered" | "source";

/** The reader's last choice. It carries over to other revisions and files, until the page is reloaded. */
const chosenMode = createStore<Mode>("rendered");

/** Matches the fragment of Review Board's own links to a comment, such as "source/line12". */
const LINE_LINK = /^(source|rendered)\/line(\d+)$/;

function Texts({ text, oldText, ...props }: ViewerProps & { text: TextFile; oldText?: TextFile }): ReactNode {
  const { requestId, file, older, comments, place } = props;
  const [newId, oldId] = [file.attachment.id, older?.attachment.id];
  const revisions = useMemo(
    (): Revisions => ({
      new: { id: newId, text },
      old: oldId && oldText ? { id: oldId, text: oldText } : undefined,
    }),
    [newId, text, oldId, oldText],
  );
  const { annotations, others } = useLineComments(requestId, comments, revisions);

  const hash = useLocation({ select: (location) => location.hash });
  const [, linkedMode, linkedRow] = LINE_LINK.exec(hash) ?? [];
  const linkedComment = comments.find(({ thread, place: { extraData } }) =>
    linkedMode
      ? extraData?.viewMode === linkedMode && String(extraData?.beginLineNum) === linkedRow
      : thread?.id === hash,
  )?.key;
  const target = useMemo((): LineRange | string | undefined => {
    const row = Number(linkedRow);
    const lines = linkedMode === "source" ? fromServerRows(text, { first: row, last: row }) : undefined;
    return linkedComment ?? (lines && { side: "new", ...lines });
  }, [linkedComment, linkedMode, linkedRow, text]);

  const [hasChosen, setChosen] = useState(false);
  const chosen = useStore(chosenMode);
  const isMarkdown = file.kind === "markdown";
  const mode = (!hasChosen && (linkedMode as Mode | undefined)) || chosen;
  const blocks = isMarkdown && mode === "rendered" ? text.blocks() : undefined;
  const oldBlocks = blocks && oldText?.blocks();
  const isRendered = blocks && (!oldText || oldBlocks);

  const { name } = place;
  const comment = useCallback(
    ({ side, ...lines }: LineRange, initialText?: string): void => {
      const { id, text } = revisions[side] ?? revisions.new;
      const extraData = linesToExtraData(text, lines);
      startComment(requestId, { kind: "file_attachment", attachmentId: id, name, extraData }, initialText);
    },
    [requestId, revisions, name],
  );
  const notes = [
    isMarkdown && mode === "rendered" && !isRendered && "It is too long to render, so its source is shown.",
    (text.guessed || oldText?.guessed) && "It is not Unicode, so it was read as Windows-1252.",
    oldText?.text === text.text && "The two revisions have the same text.",
  ];
  return (
    <WithComments
      requestId={requestId}
      comments={others}
      heading={(item) => (
        <TextExcerpt
          requestId={requestId}
          place={item.place}
          thumbnail={item.thread?.comment.thumbnail_html}
        />
      )}
    >
      <div className={styles.toolbar}>
        {isMarkdown && (
          <Segmented
            label="View"
            value={mode}
            options={{ rendered: "Rendered", source: "Source" }}
            onChange={(value) => {
              setChosen(true);
              chosenMode.set(value);
            }}
          />
        )}
        <p>{notes.filter(Boolean).join(" ")}</p>
        {!isRendered && oldText && <ViewOptions />}
      </div>
      {isRendered ? (
        <div className={styles.scroller}>
          <MarkdownDocument
            blocks={blocks}
            oldBlocks={oldBlocks}
            annotations={annotations}
            target={target}
            onComment={comment}
          />
        </div>
      ) : (
        <SourceView
          path={file.attachment.filename}
          requestId={requestId}
          revisions={revisions}
          annotations={annotations}
          target={target}
          onComment={comment}
        />
      )}
    </WithComments>
  );
}

export default function TextViewer(props: ViewerProps): ReactNode {
  const { file, older } = props;
  const [text, oldText] = [readTextFile(file.bytes), older && readTextFile(older.bytes)];
  if (!(text instanceof Error || oldText instanceof Error))
    return <Texts {...props} text={text} oldText={oldText} />;
  const [failed = file, problem] = text instanceof Error ? [file, text] : [older, oldText as Error];
  return (
    <WithComments {...props}>
      <CannotShow attachment={failed.attachment}>{problem.message}</CannotShow>
    </WithComments>
  );
}
