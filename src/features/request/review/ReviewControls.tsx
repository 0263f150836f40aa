import { Check } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { useShortcuts } from "../../../components/shortcuts/useShortcuts.ts";
import { isMine } from "../../../queries/request.ts";
import { useNextTurn } from "../../../widgets/request/useNextTurn.ts";
import type { RequestView } from "../../../widgets/request/useRequestView.ts";
import styles from "./ReviewDialog.module.css";
import { ReviewDialog } from "./ReviewDialog.tsx";
import { useShipIt } from "./useShipIt.ts";
import { useUnpublished } from "./useUnpublished.ts";

/** The header's Ship It and Review buttons, with their keys. */
export function ReviewControls({ view }: { view: RequestView }): ReactNode {
  const { request } = view;
  const [open, setOpen] = useState(false);
  const openDialog = (): void => setOpen(true);
  const textCount = useUnpublished(request.id).size;
  const unpublishedCount = textCount + (view.draft && !view.isForOwner ? 1 : 0);
  const { goToNext, offerNext } = useNextTurn();
  const shipIt = useShipIt(request, { hasText: textCount > 0, openDialog, onPublished: offerNext });
  const isUnderReview = request.public && request.status === "pending";
  useShortcuts({
    "request.review": openDialog,
    "request.shipIt": isUnderReview && shipIt.run,
    "request.nextTurn": goToNext,
  });
  return (
    <>
      {isUnderReview && !isMine(request) && (
        <Button
          className={styles.shipItButton}
          icon={<Check />}
          shortcut="request.shipIt"
          aria-busy={shipIt.busy}
          onClick={shipIt.run}
        >
          Ship It
        </Button>
      )}
      <Button variant="primary" shortcut="request.review" onClick={openDialog}>
        {unpublishedCount > 0 ? `Review (${unpublishedCount})` : "Review"}
      </Button>
      {open && <ReviewDialog view={view} onPublished={offerNext} onClose={() => setOpen(false)} />}
    </>
  );
}
