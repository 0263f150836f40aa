import { useQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { toast } from "../../components/Toasts.tsx";
import { conversationQuery } from "../../queries/conversation.ts";
import { me } from "../../queries/session.ts";
import type { Revision } from "../../sync/diff/revisions.ts";
import styles from "./DiffPage.module.css";
import type { PickerProps } from "./RevisionPicker.tsx";

/** Returns the revision that was the newest when the user last published a review. */
function useLastReviewed(requestId: number, revisions: Revision[]): number | undefined {
  const reviews = useQuery(conversationQuery(requestId)).data?.reviews ?? [];
  const times = reviews.flatMap(({ links, timestamp }) =>
    links.user.title === me() ? [Date.parse(timestamp)] : [],
  );
  return revisions.findLast(({ draft, diff }) => !draft && Date.parse(diff.timestamp) <= Math.max(...times))
    ?.number;
}

/** A toolbar button that shows the changes since the user's last review, if there is a newer revision. */
export function SinceReview({
  requestId,
  view,
  revisions,
  onChange,
}: PickerProps & { requestId: number }): ReactNode {
  const since = useLastReviewed(requestId, revisions);
  const revision = revisions.at(-1)?.number ?? 0;
  const applies = since !== undefined && since < revision;
  const showing = view.since === since && view.revision === revision;
  const toggle = (): void => {
    if (applies) onChange(showing ? { revision } : { revision, since });
    else
      toast(
        since ? "There is no new revision since your last review." : "You have not reviewed this change yet.",
      );
  };
  useShortcuts({ "diff.sinceReview": toggle });
  return (
    applies && (
      <Button
        className={styles.sinceReview}
        icon={<History />}
        shortcut="diff.sinceReview"
        aria-pressed={showing}
        onClick={toggle}
      >
        Since my last review
      </Button>
    )
  );
}
