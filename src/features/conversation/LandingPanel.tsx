import { useQueries, useQuery } from "@tanstack/react-query";
import { Check, CircleAlert, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { idOf, readText } from "../../api/index.ts";
import { latestChecks } from "../../domain/review/latestChecks.ts";
import { type Condition, landingConditions } from "../../domain/review/readiness.ts";
import { conversationQuery } from "../../queries/conversation.ts";
import { requestQuery } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import { CloseDialog, type ClosedStatus } from "../../widgets/request/CloseDialog.tsx";
import { EditButton } from "../../widgets/request/fields.tsx";
import type { RequestView } from "../../widgets/request/useRequestView.ts";
import { RichText } from "../../widgets/text/RichText.tsx";
import styles from "./Conversation.module.css";
import { LandButton } from "./land/LandButton.tsx";

const LOOKS = { met: ["good", Check], caution: ["warn", CircleAlert], blocker: ["bad", X] } as const;

function useConditions({ request, draft, isForOwner }: RequestView): Condition[] {
  const ids = request.status === "pending" ? request.depends_on.map((link) => Number(idOf(link))) : [];
  const loaded = useQueries({ queries: ids.map((id) => requestQuery(id)) });
  const conversation = useQuery(conversationQuery(request.id)).data;
  return landingConditions({
    request,
    latestDiff: request.diffs.toSorted((a, b) => a.revision - b.revision).at(-1),
    reviews: conversation?.hasOutline ? conversation.reviews : [],
    checks: latestChecks(request),
    dependencies: ids.map((id, index) => ({ id, request: loaded[index]?.data })),
    hasDraft: draft !== null && !isForOwner,
  });
}

function OpenRequest({ conditions, ready }: { conditions: Condition[]; ready: boolean }): ReactNode {
  return (
    <>
      <h2>{ready ? "Ready to land" : "Not ready to land"}</h2>
      <ul className={styles.lines}>
        {conditions.map(({ state, text }) => {
          const [tone, Icon] = LOOKS[state];
          return (
            <li key={text} data-tone={tone}>
              <Icon role="img" aria-hidden={false} aria-label={state} />
              {text}
            </li>
          );
        })}
      </ul>
    </>
  );
}

function ClosedRequest({ view: { request }, onEdit }: { view: RequestView; onEdit: () => void }): ReactNode {
  return (
    <>
      <div className={styles.closedHead}>
        <h2>{request.status === "submitted" ? "Closed as completed" : "Closed as discarded"}</h2>
        {me() && <EditButton name="the close description" onClick={onEdit} />}
      </div>
      {request.close_description && <RichText {...readText(request, "close_description")} />}
    </>
  );
}

/** Shows whether an open request is ready to land and what blocks it, or how a closed one was closed. */
export function LandingPanel({ view }: { view: RequestView }): ReactNode {
  const { request } = view;
  const [edited, setEdited] = useState<ClosedStatus>();
  const conditions = useConditions(view);
  const ready = conditions.every(({ state }) => state !== "blocker");
  const tones = { pending: ready ? "good" : "neutral", submitted: "accent", discarded: "neutral" };
  return (
    <section aria-label="Landing" data-tone={tones[request.status]} className={styles.landing}>
      {request.status === "pending" ? (
        <OpenRequest conditions={conditions} ready={ready} />
      ) : (
        <ClosedRequest view={view} onEdit={() => setEdited(request.status as ClosedStatus)} />
      )}
      <LandButton request={request} isReady={ready} />
      {edited && <CloseDialog view={view} status={edited} onClose={() => setEdited(undefined)} />}
    </section>
  );
}
