import { Link } from "@tanstack/react-router";
import { FileCode, FoldVertical, UnfoldVertical } from "lucide-react";
import { memo, type ReactNode, useMemo } from "react";
import { Button } from "../../components/Button.tsx";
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
import { useMoreContext } from "./useMoreContext.ts";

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
  const { context, busy, showMore, reset } = useMoreContext(data);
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
        {context && (
          <Button
            small
            variant="quiet"
            icon={<FoldVertical />}
            label="Show only the comment's lines"
            onClick={reset}
          />
        )}
        <Button
          small
          variant="quiet"
          icon={<UnfoldVertical />}
          label="Show more of the file"
          disabled={!lines || context?.isLargest}
          aria-busy={busy}
          onClick={showMore}
        />
      </p>
      {lines && <SmallDiff lines={context?.lines ?? lines} path={path} commented={context?.range} />}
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
