import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { readText } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { ConfirmButton } from "../../components/ConfirmButton.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Notice } from "../../components/Notice.tsx";
import { toast } from "../../components/Toasts.tsx";
import { myRepliesQuery, myReviewQuery } from "../../queries/myReview.ts";
import { describeProblem } from "../../queries/problem.ts";
import { belongsTo, discard, publish } from "../../queries/publish.ts";
import { draftQuery } from "../../queries/request.ts";
import { discussionQuery } from "../../queries/reviews.ts";
import { useThreads } from "../../queries/threads.ts";
import { saveEdit } from "../../queries/unsent/editing.ts";
import { unsent, useUnsentKeys } from "../../queries/unsent/store.ts";
import { BODY_FIELDS, type BodyField, unsentKey } from "../../workflows/outbox/edit.ts";
import { useAction } from "../problem/useAction.ts";
import type { RequestView } from "../request/useRequestView.ts";
import { OpenEditor } from "../text/OpenEditor.tsx";
import { DraftPart } from "./DraftPart.tsx";
import { MyComments } from "./MyComments.tsx";
import { PlacedThread } from "./PlacedCards.tsx";
import { ReviewBody } from "./ReviewBody.tsx";
import styles from "./ReviewDialog.module.css";
import { useUnpublished } from "./useUnpublished.ts";

/** The Ship It box by request, so that it is as it was left after another look at the code. */
const shipItChoices = new Map<number, boolean>();

/** All of my unpublished text on a request, and the one button that publishes it. */
export function ReviewDialog({ view, onClose }: { view: RequestView; onClose: () => void }): ReactNode {
  const requestId = view.request.id;
  // Another tab may have added to them, and nothing is to be published unseen.
  const mine = useQuery({ ...myReviewQuery(requestId), refetchOnMount: "always" });
  const replies = useQuery({ ...myRepliesQuery(requestId), refetchOnMount: "always" });
  const discussion = useQuery(discussionQuery(requestId));
  const reviews = discussion.data?.reviews ?? [];
  const threads = useThreads(requestId);
  const unpublished = useUnpublished(requestId);
  const hasDraft = useUnsentKeys(belongsTo(requestId, { draft: true })).length > 0 || view.draft !== null;
  const myDraft = useQuery({ ...draftQuery(requestId), enabled: hasDraft, refetchOnMount: "always" });
  // An editor stays while it is open, even if its text is cleared.
  const shown = new Set([...unpublished, ...useUnsentKeys(belongsTo(requestId, { review: true }))]);
  const [shipItChoice, setShipItChoice] = useState(shipItChoices.get(requestId));
  const [withDraft, setWithDraft] = useState(true);
  const [footerAsked, setFooterAsked] = useState(false);
  const shipIt = shipItChoice ?? mine.data?.ship_it ?? false;
  const draft = hasDraft && withDraft;
  const bodyKey = (field: BodyField): string => unsentKey(requestId, { kind: "body", field });

  const setShipIt = (choice: boolean): void => {
    shipItChoices.set(requestId, choice);
    setShipItChoice(choice);
  };
  const finish = (): void => {
    shipItChoices.delete(requestId);
    onClose();
  };

  const publishing = useMutation({
    mutationFn: () => publish(requestId, { review: true, draft, shipIt }),
    onSuccess: () => {
      toast("Published.");
      finish();
    },
  });
  const discarding = useAction("It was not discarded.", () =>
    discard(requestId, { review: true }).then(finish),
  );
  // A reply shows under its thread, which may still be on its way.
  const repliesShown = !replies.data?.length || discussion.data?.complete || !discussion.isFetching;
  const isChecked =
    repliesShown &&
    mine.isFetchedAfterMount &&
    replies.isFetchedAfterMount &&
    (myDraft.isFetchedAfterMount || !myDraft.isFetching);
  const canPublish = (unpublished.size > 0 || shipIt || draft) && !publishing.isPending;
  const submit = (): void => void (canPublish && isChecked && publishing.mutate());

  const close = (): void => {
    for (const key of BODY_FIELDS.map(bodyKey)) if (unsent.get(key)?.state === "editing") saveEdit(key);
    onClose();
  };
  const body = (field: BodyField, label: string, placeholder: string): ReactNode => (
    <OpenEditor
      requestId={requestId}
      target={{ kind: "body", field }}
      stored={mine.data ? readText(mine.data, field) : undefined}
      label={label}
      placeholder={placeholder}
      first={field === "body_top" || footerAsked}
      onSave={submit}
    />
  );
  const answers = [
    ...reviews.flatMap((review) =>
      BODY_FIELDS.filter((field) =>
        shown.has(unsentKey(requestId, { kind: "bodyReply", reviewId: review.id, field })),
      ).map((field) => (
        <ReviewBody
          key={`${field}${review.id}`}
          requestId={requestId}
          review={review}
          field={field}
          myReply={replies.data?.find(({ reviewId }) => reviewId === review.id)}
        />
      )),
    ),
    ...threads
      .filter(({ reviewId, kind, comment }) =>
        shown.has(
          unsentKey(requestId, { kind: "reply", reviewId, commentKind: kind, commentId: comment.id }),
        ),
      )
      .map((thread) => <PlacedThread key={thread.id} requestId={requestId} thread={thread} />),
  ];

  const footer = (
    <>
      {publishing.error && (
        <div className={styles.failure}>
          <Notice tone="bad">
            Not published. {describeProblem(publishing.error)} What shows here is still private.
          </Notice>
        </div>
      )}
      <label className={styles.shipIt}>
        <input type="checkbox" checked={shipIt} onChange={({ target }) => setShipIt(target.checked)} />
        Ship It
      </label>
      {unpublished.size > 0 && (
        <ConfirmButton
          question="Discard your review and replies?"
          detail="Their text cannot be brought back."
          onConfirm={discarding.run}
        >
          Discard
        </ConfirmButton>
      )}
      <Button variant="primary" disabled={!canPublish || !isChecked} onClick={submit}>
        Publish
      </Button>
    </>
  );
  return (
    <Dialog title="Your review" wide footer={footer} onClose={close}>
      {body("body_top", "Review header", "Sum up your review (optional)")}
      <MyComments requestId={requestId} threads={threads} />
      {footerAsked || shown.has(bodyKey("body_bottom")) ? (
        body("body_bottom", "Review footer", "Last words, under the comments")
      ) : (
        <div>
          <Button small variant="quiet" onClick={() => setFooterAsked(true)}>
            Add a footer
          </Button>
        </div>
      )}
      {answers.length > 0 && <h3 className={styles.part}>Your replies</h3>}
      {answers}
      {hasDraft && <DraftPart view={view} included={withDraft} onChange={setWithDraft} />}
    </Dialog>
  );
}
