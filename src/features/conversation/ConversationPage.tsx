import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { customTextFields } from "../../api/index.ts";
import { Loading } from "../../components/EmptyState.tsx";
import { useReadingPlace } from "../../components/scroll/useReadingPlace.ts";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { latestChecks } from "../../domain/review/latestChecks.ts";
import { conversationQuery } from "../../queries/conversation.ts";
import { type RequestDetail, requestQuery } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import { useThreads } from "../../queries/threads.ts";
import { PersonAvatar } from "../../widgets/people/PersonAvatar.tsx";
import { Field, Section } from "../../widgets/request/fields.tsx";
import { useRequestView } from "../../widgets/request/useRequestView.ts";
import { MyComments } from "../../widgets/thread/MyComments.tsx";
import { startComment } from "../../widgets/thread/startComment.ts";
import { startReply } from "../../widgets/thread/ThreadCard.tsx";
import { Attachments } from "./Attachments.tsx";
import { Checks } from "./Checks.tsx";
import styles from "./Conversation.module.css";
import { Changes } from "./changes/Changes.tsx";
import { Details } from "./Details.tsx";
import { DraftBanner } from "./DraftBanner.tsx";
import { ForOwnerNotice } from "./ForOwnerNotice.tsx";
import { OpenIssues } from "./issues/OpenIssues.tsx";
import { LandingPanel } from "./LandingPanel.tsx";
import { RunCheckButton } from "./RunCheckButton.tsx";
import { Screenshots } from "./Screenshots.tsx";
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
          {view.isForOwner && <ForOwnerNotice view={view} />}
          {view.editable && (view.draft || !request.public) && <DraftBanner view={view} />}
          {["description", "testing_done", ...customTextFields(view.fields)].map((field) => (
            <Field key={field} view={view} field={field} />
          ))}
          <Changes view={view} />
          <Attachments view={view} />
          <Screenshots screenshots={request.screenshots} />
        </div>
        <aside aria-label="Details" className={styles.side}>
          <LandingPanel view={view} />
          <Details view={view} />
          {request.status_updates.length > 0 && (
            <Section title="Latest checks">
              <Checks
                checks={latestChecks(request)}
                control={(check) =>
                  username &&
                  request.status === "pending" && <RunCheckButton requestId={request.id} check={check} />
                }
              />
            </Section>
          )}
          <OpenIssues requestId={request.id} threads={threads} isPartial={!hasAllComments} />
        </aside>
        <div className={styles.timeline}>
          <Timeline request={request} threads={threads}>
            {username && (
              <TimelineCard
                id="my-review"
                label="Your comments"
                icon={<PersonAvatar username={username} size={24} />}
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
