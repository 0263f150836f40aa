import { Link } from "@tanstack/react-router";
import { FileCode } from "lucide-react";
import { memo, type ReactNode, useMemo } from "react";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import { describeRange } from "../../domain/diff/anchor.ts";
import { type CommentOrAnchor, commentedFileOf } from "../../domain/diff/commentedFile.ts";
import { describeView } from "../../domain/diff/describeView.ts";
import { excerptLines } from "../../domain/diff/excerpt.ts";
import { lineFragment } from "../../domain/diff/links.ts";
import { describeProblem } from "../../queries/problem.ts";
import { lineHeight } from "../diffViewer/codeMetrics.ts";
import { usePreferences } from "../diffViewer/preferences.ts";
import { diffLink } from "../links.ts";
import styles from "./Excerpt.module.css";
import { NotLoadedToPrint } from "./NotLoadedToPrint.tsx";
import { SHORT_LINES, SmallDiff } from "./SmallDiff.tsx";
import { useCommentLines } from "./useCommentLines.ts";

export interface CommentProps {
  requestId: number;
  /** A diff comment, or the anchor of one that is not sent yet. */
  comment: CommentOrAnchor;
}

/** Shows the lines of code that a comment is on, under a link to them in the diff. */
export const CommentExcerpt = memo(function CommentExcerpt({ requestId, comment }: CommentProps): ReactNode {
  const [{ data, error }, visibilityRef] = useCommentLines(requestId, comment);
  const { fontSize } = usePreferences();
  const origin = commentedFileOf(comment);
  const lines = useMemo(() => data?.range && excerptLines(data.file, data.range), [data]);
  const view = data?.source.view ?? origin.view;
  const range = data?.range ?? origin.anchor;
  const path = data?.file.path ?? origin.path;
  const [hash, lineCount] =
    "links" in comment
      ? [`comment${comment.id}`, comment.num_lines]
      : [lineFragment(path, comment), comment.last - comment.first + 1];
  return (
    <div ref={visibilityRef} className={styles.excerpt}>
      <p className={styles.caption}>
        <FileCode />
        <Link {...diffLink(requestId, view)} hash={hash}>
          <CodeLine text={path} />
        </Link>
        <span>{[range && describeRange(range), describeView(view)].filter(Boolean).join(" · ")}</span>
      </p>
      {lines && <SmallDiff lines={lines} path={path} />}
      {error && <p className={styles.caption}>Its code cannot be shown. {describeProblem(error)}</p>}
      {!data && !error && (
        <>
          <div
            className={styles.placeholder}
            style={{ height: lineHeight(fontSize) * Math.min(lineCount, SHORT_LINES) }}
          />
          <NotLoadedToPrint what="The code" />
        </>
      )}
    </div>
  );
});
