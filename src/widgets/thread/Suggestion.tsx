import { PencilLine } from "lucide-react";
import { type ReactNode, useCallback, useMemo } from "react";
import { commentedFileOf } from "../../domain/diff/commentedFile.ts";
import { compareTexts } from "../../domain/diff/compare.ts";
import { linesIn } from "../../domain/diff/excerpt.ts";
import { suggestedLines } from "../../domain/diff/suggestion.ts";
import { SuggestionRenderer } from "../text/textContext.ts";
import { ApplySuggestion } from "./ApplySuggestion.tsx";
import type { CommentProps } from "./CommentExcerpt.tsx";
import styles from "./Excerpt.module.css";
import { fitsSmallDiff, SmallDiff } from "./SmallDiff.tsx";
import { useCommentLines } from "./useCommentLines.ts";

function Suggestion({ requestId, comment, text }: CommentProps & { text: string }): ReactNode {
  const [{ data }, visibilityRef] = useCommentLines(requestId, comment);
  const path = data?.file.path ?? commentedFileOf(comment).path;
  const range = data?.range;
  // While the commented lines are loading, or if they cannot be loaded, only the suggested lines are shown.
  const original = useMemo(
    () => (data && range ? linesIn(data.file, range).map((line) => line.text) : []),
    [data, range],
  );
  const replacement = useMemo(() => suggestedLines(text), [text]);
  const lines = useMemo(
    () => compareTexts(original, replacement, range?.first ?? 1),
    [original, replacement, range],
  );
  // Applying must not write code that the author could not see.
  const isShownWhole = fitsSmallDiff(lines);
  return (
    <figure ref={visibilityRef} aria-label="Suggested edit" className={styles.suggestion}>
      <figcaption className={styles.caption}>
        <PencilLine />
        <span>Suggested edit</span>
        {!isShownWhole && <span>Too long to show whole, so it cannot be applied from here.</span>}
        {isShownWhole && range?.side === "new" && original.length > 0 && (
          <ApplySuggestion
            requestId={requestId}
            path={path}
            line={range.first}
            original={original}
            replacement={replacement}
          />
        )}
      </figcaption>
      <SmallDiff lines={lines} path={path} />
    </figure>
  );
}

/** Makes each `suggestion` code fence in its children render as a diff against the commented lines. */
export function Suggestions({
  requestId,
  comment,
  children,
}: CommentProps & { children: ReactNode }): ReactNode {
  const render = useCallback(
    (text: string): ReactNode => <Suggestion requestId={requestId} comment={comment} text={text} />,
    [requestId, comment],
  );
  return <SuggestionRenderer value={render}>{children}</SuggestionRenderer>;
}
