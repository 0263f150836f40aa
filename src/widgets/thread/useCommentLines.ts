import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type RefCallback, useCallback, useState } from "react";
import { isLoadingToPrint } from "../../components/printing.ts";
import { useStore } from "../../components/useStore.ts";
import { type CommentOrAnchor, commentedFileOf } from "../../domain/diff/commentedFile.ts";
import { commentLinesQuery } from "../../queries/diff/queries.ts";
import type { CommentLines } from "../../sync/diff/commentLines.ts";

/**
 * The element must stay near the view this long before loading starts, so that fast scrolling makes no calls.
 */
const VISIBLE_DELAY = 80;

/** Loads the lines that a comment is on, once the element with the returned ref is in or near the view. */
export function useCommentLines(
  requestId: number,
  subject: CommentOrAnchor,
): [UseQueryResult<CommentLines>, RefCallback<HTMLElement>] {
  // The lines of the user's own drafts are normally cached, so load them immediately. If they arrived late
  // they would move the Review dialog's buttons.
  const isMyDraft = !("links" in subject && subject.public) && commentedFileOf(subject).anchor !== undefined;
  const [seen, setSeen] = useState(isMyDraft);
  const isAboutToPrint = useStore(isLoadingToPrint);
  const visibilityRef = useCallback((element: HTMLElement) => {
    let timer: number | undefined;
    const observer = new IntersectionObserver(
      (entries) => {
        clearTimeout(timer);
        if (entries.at(-1)?.isIntersecting) timer = window.setTimeout(() => setSeen(true), VISIBLE_DELAY);
      },
      { rootMargin: "400px", scrollMargin: "400px" } as IntersectionObserverInit,
    );
    observer.observe(element);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, []);
  return [
    useQuery({ ...commentLinesQuery(requestId, subject), enabled: seen || isAboutToPrint }),
    visibilityRef,
  ];
}
