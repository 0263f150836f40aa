import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { customTextFields } from "../../api/index.ts";
import { Avatar } from "../../components/Avatar.tsx";
import { Loading } from "../../components/EmptyState.tsx";
import { useReadingPlace } from "../../components/scroll/useReadingPlace.ts";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { latestChecks } from "../../domain/review/readiness.ts";
import { conversationQuery } from "../../queries/conversation.ts";
import { type RequestDetail, requestQuery } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import { useThreads } from "../../queries/threads.ts";
import { Field, Section } from "../../widgets/request/fields.tsx";
import { useRequestView } from "../../widgets/request/useRequestView.ts";
import { MyComments } from "../../widgets/thread/MyComments.tsx";
import { startComment } from "../../widgets/thread/startComment.ts";
import { startReply } from "../../widgets/thread/ThreadCard.tsx";
import { Attachments } from "./Attachments.tsx";
import { Checks } from "./Checks.tsx";
import styles from "./Conversation.module.css";
import { Details } from "./Details.tsx";
import { DraftBanner } from "./DraftBanner.tsx";
import { LandingPanel } from "./LandingPanel.tsx";
import { OpenIssues } from "./OpenIssues.tsx";
import { Timeline } from "./Timeline.tsx";
import { TimelineCard } from "./TimelineCard.tsx";
import { focusedThread, placeName, stepThread } from "./threadFocus.ts";

function Conversation({ request }: { request: RequestDetail }): ReactNode {
  const view = useRequestView(request);
  const threads = useThreads(request.id);
  const conversation = useQuery(conversationQuery(request.id)).data;
  const hasAllComments = conversation?.hasOutline && conversation.unreadReviews.length === 0;
  const username = me();
  const scroller = useReadingPlace<HTMLDivElement>(placeName(request.id));
  useShortcuts({
    "conversation.next": () => stepThread(1),
    "conversation.previous": () => stepThread(-1),
    "conversation.reply": () => {
      const thread = threads.find(({ id }) => id === focusedThread());
      if (thread) startReply(request.id, thread);
    },
    "conversation.comment": () => startComment(request.id, { kind: "general" }),
  });
  return (
    <div ref={scroller} className={styles.scroller}>
      <div className={styles.page}>
        <div className={styles.fields}>
          {view.editable && (view.draft || !request.public) && <DraftBanner view={view} />}
          {["description", "testing_done", ...customTextFields(view.fields)].map((field) => (
            <Field key={field} view={view} field={field} />
          ))}
          <Attachments view={view} />
        </div>
        <aside aria-label="Details" className={styles.side}>
          <LandingPanel view={view} />
          <Details view={view} />
          {request.status_updates.length > 0 && (
            <Section title="Latest checks">
              <Checks checks={latestChecks(request)} />
            </Section>
          )}
          <OpenIssues threads={threads} isPartial={!hasAllComments} />
        </aside>
        <div className={styles.timeline}>
          <Timeline request={request} threads={threads}>
            {username && (
              <TimelineCard
                id="my-review"
                label="Your comments"
                icon={<Avatar name={username} size={24} />}
                heading={
                  <>
                    <b>Your comments</b> Only you see them until you publish.
                  </>
                }
              >
                <MyComments requestId={request.id} threads={threads} />
              </TimelineCard>
            )}
          </Timeline>
        </div>
      </div>
    </div>
  );
}

export function ConversationPage({ requestId }: { requestId: number }): ReactNode {
  const request = useQuery(requestQuery(requestId)).data;
  return request ? <Conversation request={request} /> : <Loading />;
}
