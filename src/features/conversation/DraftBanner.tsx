// The banner that shows the author their unpublished changes, with buttons to publish or discard them.

import { useMutation } from "@tanstack/react-query";
import { PencilLine } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { ConfirmButton } from "../../components/ConfirmButton.tsx";
import { Notice } from "../../components/Notice.tsx";
import { toast } from "../../components/Toasts.tsx";
import { queryClient } from "../../queries/client.ts";
import { discard, publish } from "../../queries/publish.ts";
import { knownDraft, requestQuery } from "../../queries/request.ts";
import { setStatus } from "../../queries/requestActions.ts";
import { server } from "../../queries/server.ts";
import { useAction } from "../../widgets/problem/useAction.ts";
import { draftDifferences } from "../../widgets/request/draftDifferences.ts";
import { FieldChanges } from "../../widgets/request/FieldChanges.tsx";
import { Field } from "../../widgets/request/fields.tsx";
import type { RequestView } from "../../widgets/request/useRequestView.ts";
import styles from "./Conversation.module.css";

function heading({ request, isForOwner }: RequestView): string {
  if (isForOwner)
    return request.public ? "These changes are not published yet" : "This request is not published yet";
  return request.public ? "Your changes are not published yet" : "Only you can see this request";
}

export function DraftBanner({ view }: { view: RequestView }): ReactNode {
  const { id, public: isPublic } = view.request;
  const publishing = useMutation({
    mutationFn: (quietly: boolean) =>
      publish(
        { draft: true, mail: quietly ? "nobody" : "everyone" },
        { request: view.request, draft: view.draft, review: null, replies: [] },
      ),
    onSuccess: (message) => toast(message),
    // If the draft was published and a later step failed, this banner is gone, so use a toast.
    onError: ({ message }) => {
      const isPublicNow = queryClient.getQueryData(requestQuery(id).queryKey)?.public;
      if (isPublicNow && !knownDraft(id)) toast(message, { failed: true });
    },
  });
  // A request that was never published has no earlier version to return to, so it is closed as discarded.
  const discarding = useAction("It was not discarded.", () =>
    isPublic ? discard(id, { draft: true }) : setStatus(id, "discarded"),
  );
  const busy = publishing.isPending || discarding.busy;
  const differences = draftDifferences(view);
  return (
    <section aria-label="Draft" className={styles.draft}>
      <div className={styles.draftHead}>
        <PencilLine />
        <h2>{heading(view)}</h2>
        <div className={styles.buttons}>
          <ConfirmButton
            variant="quiet"
            disabled={busy}
            question="Discard this draft?"
            detail={
              isPublic
                ? `${view.isForOwner ? "The owner's unpublished changes, and yours," : "Your unpublished changes"} cannot be recovered.`
                : "The request is closed as discarded."
            }
            onConfirm={discarding.run}
          >
            Discard
          </ConfirmButton>
          {isPublic && server.root.capabilities.review_requests?.trivial_publish && (
            <Button
              title="Publish without sending e-mail"
              disabled={busy}
              onClick={() => publishing.mutate(true)}
            >
              Publish quietly
            </Button>
          )}
          <Button variant="primary" disabled={busy} onClick={() => publishing.mutate(false)}>
            Publish
          </Button>
        </div>
      </div>
      {publishing.error && <Notice tone="bad">{publishing.error.message}</Notice>}
      {isPublic && differences.length > 0 && <FieldChanges changes={differences} />}
      {isPublic && <Field view={view} field="changedescription" />}
    </section>
  );
}
