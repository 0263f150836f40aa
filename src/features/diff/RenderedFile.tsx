// Shows a Markdown file of a diff rendered, with its changes marked.

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { Dialog } from "../../components/Dialog.tsx";
import { Loading } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import { renderDocument } from "../../components/renderDocument.ts";
import type { LineRange } from "../../domain/diff/anchor.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { SIDES } from "../../domain/diff/patch.ts";
import { textOf } from "../../domain/diff/wholeFile.ts";
import { wholeFileQuery } from "../../queries/diff/queries.ts";
import { describeProblem } from "../../queries/problem.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";
import { MarkdownDocument } from "../../widgets/document/MarkdownDocument.tsx";

interface RenderedFileProps {
  source: DiffSource;
  file: DiffFile;
  /** Called with the whole file, since the lines may be outside the patch. */
  onComment: (file: DiffFile, range: LineRange) => void;
  onClose: () => void;
}

function Rendered({ file, onComment }: Pick<RenderedFileProps, "file" | "onComment">): ReactNode {
  const [old, next] = useMemo(
    () =>
      SIDES.map((side) =>
        renderDocument(
          textOf(file, side)
            .join("\n")
            .replace(/^\uFEFF/, ""),
        ),
      ),
    [file],
  );
  if (!old || !next)
    return <Notice tone="warn">This file is too long to render. Read it in the diff.</Notice>;
  return (
    <MarkdownDocument
      blocks={next}
      // Marking every block of a new file would only make it harder to read.
      oldBlocks={file.status === "added" ? undefined : old}
      onComment={(range) => onComment(file, range)}
    />
  );
}

export function RenderedFile({ source, file, onComment, onClose }: RenderedFileProps): ReactNode {
  const { data, error } = useQuery({ ...wholeFileQuery(source, file), enabled: !file.whole });
  const whole = file.whole ? file : data;
  return (
    <Dialog wide title={file.path} onClose={onClose}>
      {whole && <Rendered file={whole} onComment={onComment} />}
      {!whole && (error ? <Notice tone="bad">{describeProblem(error)}</Notice> : <Loading />)}
    </Dialog>
  );
}
