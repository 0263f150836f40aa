import { useQuery } from "@tanstack/react-query";
import { Outlet } from "@tanstack/react-router";
import { type ReactNode, useEffect } from "react";
import { isTransient } from "../../api/index.ts";
import { afterPaint } from "../../components/afterPaint.ts";
import { buttonClass } from "../../components/Button.tsx";
import { loadMarkdown } from "../../components/useMarkdown.ts";
import { useTitle } from "../../components/useTitle.ts";
import { isolate } from "../../domain/text/direction.ts";
import { useMarkRead } from "../../queries/inbox/marks.ts";
import { repositoryQuery, requestQuery } from "../../queries/request.ts";
import { siteUrl } from "../../queries/server.ts";
import { sessionState } from "../../queries/session.ts";
import { endVisit } from "../../queries/visits.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { BugTracker } from "../../widgets/text/textContext.ts";
import styles from "./Request.module.css";
import { RequestHeader } from "./RequestHeader.tsx";
import { StackBar } from "./StackBar.tsx";
import { Uploads } from "./Uploads.tsx";
import { useRecheck } from "./useRecheck.ts";

/**
 * The layout around a request's conversation and diff pages. They render without waiting for the request to
 * load.
 */
export function RequestLayout({ requestId }: { requestId: number }): ReactNode {
  const { data: request, error, refetch } = useQuery(requestQuery(requestId));
  const tracker = useQuery(repositoryQuery(request?.links.repository)).data?.bug_tracker;
  useTitle(request ? `#${requestId} ${isolate(request.summary)}` : `#${requestId}`);
  useRecheck(requestId);
  useMarkRead(requestId);
  useEffect(() => () => endVisit(requestId), [requestId]);
  // A diff does not need the Markdown parser to paint, but load it now so that previews work if the network
  // fails later.
  useEffect(() => void afterPaint().then(loadMarkdown), []);
  // Keep showing a cached request during an outage or an expired session, but not once it is deleted or
  // forbidden.
  const isTemporary = isTransient(error) || sessionState.get() === "expired";
  if (error && !(request && isTemporary)) {
    // The server's own page survives some data that makes its API fail.
    const onServer = (
      <a href={`${siteUrl}r/${requestId}/`} className={buttonClass()}>
        Open in Review Board
      </a>
    );
    return (
      <LoadFailure
        error={error}
        what={`review request #${requestId}`}
        retry={refetch}
        otherAction={onServer}
      />
    );
  }
  return (
    <BugTracker value={tracker}>
      {request ? <RequestHeader request={request} /> : <div className={styles.header} />}
      {request && <StackBar request={request} />}
      <Outlet />
      {request && <Uploads request={request} />}
    </BugTracker>
  );
}
