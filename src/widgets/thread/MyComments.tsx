import { MessageSquarePlus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import type { Thread } from "../../domain/review/threads.ts";
import { useNewComments } from "../../queries/unsent/newComments.ts";
import { PlacedNewComment, PlacedThread } from "./PlacedCards.tsx";
import { startComment } from "./startComment.ts";
import styles from "./Thread.module.css";

/** The comments in the user's unpublished review, with a button to add a general comment. */
export function MyComments({ requestId, threads }: { requestId: number; threads: Thread[] }): ReactNode {
  const newComments = useNewComments(requestId);
  return (
    <div className={styles.stack}>
      {threads.map(
        (thread) =>
          !thread.comment.public && <PlacedThread key={thread.id} requestId={requestId} thread={thread} />,
      )}
      {newComments.map((comment) => (
        <PlacedNewComment key={comment.key} requestId={requestId} comment={comment} />
      ))}
      <div>
        <Button icon={<MessageSquarePlus />} onClick={() => startComment(requestId, { kind: "general" })}>
          Add a general comment
        </Button>
      </div>
    </div>
  );
}
