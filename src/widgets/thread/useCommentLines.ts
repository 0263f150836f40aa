import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type RefCallback, useCallback, useState } from "react";
import { type CommentOrAnchor, commentedFileOf } from "../../domain/diff/commentedFile.ts";
import { commentLinesQuery } from "../../queries/diff/queries.ts";
import type { CommentLines } from "../../sync/diff/commentLines.ts";

/** An element that only flies past in a scroll costs no call. */
const PAUSE = 80;

/** A comment's lines, loaded once the element with the returned ref has come to rest near the view. */
export function useCommentLines(
  requestId: number,
  subject: CommentOrAnchor,
): [UseQueryResult<CommentLines>, RefCallback<HTMLElement>] {
  // My own drafts' lines are at hand. Coming late, they would move the Review dialog's buttons.
  const isMyDraft = !("links" in subject && subject.public) && commentedFileOf(subject).anchor !== undefined;
  const [seen, setSeen] = useState(isMyDraft);
  const watch = useCallback((element: HTMLElement) => {
    let timer: number | undefined;
    const observer = new IntersectionObserver(
      (entries) => {
        clearTimeout(timer);
        if (entries.at(-1)?.isIntersecting) timer = window.setTimeout(() => setSeen(true), PAUSE);
      },
      { rootMargin: "400px", scrollMargin: "400px" } as IntersectionObserverInit,
    );
    observer.observe(element);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, []);
  return [useQuery({ ...commentLinesQuery(requestId, subject), enabled: seen }), watch];
}
