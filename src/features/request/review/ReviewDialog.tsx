import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { readText } from "../../../api/index.ts";
import { Button } from "../../../components/Button.tsx";
import { ConfirmButton } from "../../../components/ConfirmButton.tsx";
import { classes } from "../../../components/classes.ts";
import { Dialog } from "../../../components/Dialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { myRepliesQuery, myReviewQuery } from "../../../queries/myReview.ts";
import { describeProblem } from "../../../queries/problem.ts";
import { discard, publish } from "../../../queries/publish.ts";
import { draftQuery } from "../../../queries/request.ts";
import { useThreads } from "../../../queries/threads.ts";
import { saveEdit } from "../../../queries/unsent/editing.ts";
import { unsent, useUnsentKeys } from "../../../queries/unsent/store.ts";
import { useAction } from "../../../widgets/problem/useAction.ts";
import type { RequestView } from "../../../widgets/request/useRequestView.ts";
import { OpenEditor } from "../../../widgets/text/OpenEditor.tsx";
import { MyComments } from "../../../widgets/thread/MyComments.tsx";
import { BODY_FIELDS, type BodyField, unsentKey } from "../../../workflows/outbox/edit.ts";
import { PublishFailure } from "../../../workflows/publish/run.ts";
import { belongsTo, reviewPartOf } from "../../../workflows/publish/unpublished.ts";
import { DraftPart } from "./DraftPart.tsx";
import { MyReplies } from "./MyReplies.tsx";
import { PartCheckbox, PublishOptions } from "./PublishOptions.tsx";
import { choose, forgetChoices, usePublishChoices } from "./publishChoices.ts";
import styles from "./ReviewDialog.module.css";
import { useUnpublished } from "./useUnpublished.ts";

interface ReviewDialogProps {
  view: RequestView;
  /** Called with the message to show. */
  onPublished: (message: string) => void;
  onClose: () => void;
}

/**
 * Shows everything that the user has written on a request and not published, with one button to publish it
 * all.
 */
export function ReviewDialog({ view, onPublished, onClose }: ReviewDialogProps): ReactNode {
  const requestId = view.request.id;
  // Refetch on opening. Another tab may have added text, and the user must see everything that will be
  // published.
  const myReview = useQuery({ ...myReviewQuery(requestId), refetchOnMount: "always" });
  const replies = useQuery({ ...myRepliesQuery(requestId), refetchOnMount: "always" });
  const threads = useThreads(requestId);
  const unpublished = useUnpublished(requestId);
  const draftKeys = useUnsentKeys(belongsTo(requestId, { draft: true }));
  // Somebody else's draft may hold their unfinished work, so it never goes out along with a review.
  const hasDraft = !view.isForOwner && (draftKeys.length > 0 || view.draft !== null);
  const myDraft = useQuery({ ...draftQuery(requestId), enabled: hasDraft, refetchOnMount: "always" });
  // An open editor stays in the dialog even if its text is cleared.
  const shownKeys = new Set([
    ...unpublished.keys(),
    ...useUnsentKeys(belongsTo(requestId, { review: true })),
  ]);
  const choices = usePublishChoices(requestId);
  const [withDraft, setWithDraft] = useState(true);
  const [footerAsked, setFooterAsked] = useState(false);
  const shipIt = choices.shipIt ?? myReview.data?.ship_it ?? false;
  const parts = new Set([
    ...[...unpublished.values()].map(reviewPartOf),
    ...(shipIt ? ["review" as const] : []),
  ]);
  const canHoldBack = parts.size + Number(hasDraft) > 1 || choices.heldBack.length > 0;
  const includedParts = [...parts].filter((part) => !choices.heldBack.includes(part));
  const publishesDraft = hasDraft && withDraft;
  const bodyKey = (field: BodyField): string => unsentKey(requestId, { kind: "body", field });

  const finish = (): void => {
    forgetChoices(requestId);
    onClose();
  };

  const publishing = useMutation({
    mutationFn: () =>
      publish(
        { ...choices, review: true, draft: publishesDraft, shipIt },
        {
          request: view.request,
          draft: view.draft,
          review: myReview.data ?? null,
          replies: replies.data ?? [],
        },
      ),
    onSuccess: (message) => {
      finish();
      if (choices.heldBack.includes("review")) choose(requestId, { shipIt: choices.shipIt });
      onPublished(message);
    },
    onError: ({ cause }) => {
      // Otherwise publishing the rest would give a second Ship It.
      if (cause instanceof PublishFailure && cause.result.published.includes("review"))
        choose(requestId, { shipIt: false });
    },
  });
  const discarding = useAction("It was not discarded.", () =>
    discard(requestId, { review: true }).then(finish),
  );
  const hasRefetched =
    myReview.isFetchedAfterMount &&
    replies.isFetchedAfterMount &&
    (myDraft.isFetchedAfterMount || !myDraft.isFetching);
  const failedReads = [myReview, replies, ...(hasDraft ? [myDraft] : [])].filter(({ error }) => error);
  const canPublish = (includedParts.length > 0 || publishesDraft) && !publishing.isPending;
  const submit = (): void => void (canPublish && hasRefetched && publishing.mutate());

  const close = (): void => {
    for (const key of BODY_FIELDS.map(bodyKey)) if (unsent.get(key)?.state === "editing") saveEdit(key);
    onClose();
  };
  const bodyEditor = (field: BodyField, label: string, placeholder: string): ReactNode => (
    <OpenEditor
      requestId={requestId}
      target={{ kind: "body", field }}
      stored={myReview.data ? readText(myReview.data, field) : undefined}
      label={label}
      placeholder={placeholder}
      first={field === "body_top" || footerAsked}
      onSave={submit}
    />
  );

  const readAgain = (
    <Button small onClick={() => Promise.all(failedReads.map(({ refetch }) => refetch()))}>
      Try again
    </Button>
  );
  const footer = (
    <>
      {publishing.error && (
        <div className={styles.note}>
          <Notice tone="bad">{publishing.error.message}</Notice>
        </div>
      )}
      {choices.mail === "owner" && includedParts.some((part) => part !== "review") && (
        <p className={classes(styles.note, styles.part)}>
          Review Board cannot mail replies to the owner alone, so yours go without e-mail.
        </p>
      )}
      <PublishOptions request={view.request} />
      <div className={styles.buttons}>
        {unpublished.size > 0 && (
          <ConfirmButton
            variant="quiet"
            question="Discard your review and replies?"
            detail="Their text cannot be recovered."
            onConfirm={discarding.run}
          >
            Discard
          </ConfirmButton>
        )}
        <label className={styles.shipIt}>
          <input
            type="checkbox"
            checked={shipIt}
            disabled={choices.heldBack.includes("review")}
            onChange={({ target }) => choose(requestId, { shipIt: target.checked })}
          />
          Ship It
        </label>
        <Button variant="primary" disabled={!canPublish || !hasRefetched} onClick={submit}>
          Publish
        </Button>
      </div>
    </>
  );
  return (
    <Dialog title="Your review" wide footer={footer} onClose={close}>
      {failedReads.length > 0 && (
        <Notice tone="warn" actions={readAgain}>
          What you saved earlier could not be read, so some may be missing here.{" "}
          {describeProblem(failedReads[0]?.error)}
        </Notice>
      )}
      {bodyEditor("body_top", "Review header", "Sum up your review (optional)")}
      <MyComments requestId={requestId} threads={threads} />
      {footerAsked || shownKeys.has(bodyKey("body_bottom")) ? (
        bodyEditor("body_bottom", "Review footer", "Closing remarks, shown under the comments")
      ) : (
        <div>
          <Button small variant="quiet" onClick={() => setFooterAsked(true)}>
            Add a footer
          </Button>
        </div>
      )}
      {canHoldBack && (parts.has("review") || choices.heldBack.includes("review")) && (
        <PartCheckbox requestId={requestId} part="review">
          Include my review
        </PartCheckbox>
      )}
      <MyReplies requestId={requestId} keys={shownKeys} threads={threads} canHoldBack={canHoldBack} />
      {hasDraft && <DraftPart view={view} included={withDraft} onChange={setWithDraft} />}
    </Dialog>
  );
}
