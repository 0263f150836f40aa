// The bar above the timeline: loading progress, and buttons to go to what is new and to fold reviews.

import { ArrowDown, ChevronsDownUp, ChevronsUpDown } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { toast } from "../../components/Toasts.tsx";
import type { Conversation } from "../../domain/review/conversation.ts";
import { plural } from "../../domain/text/plural.ts";
import styles from "./Timeline.module.css";
import { stepThread } from "./threadFocus.ts";
import type { Folding } from "./useFolding.ts";

interface TimelineBarProps {
  conversation: Conversation;
  /** The element IDs of everything that is new since the user's last visit. */
  news: string[];
  folding: Folding;
}

function progress({ reviews, hasOutline, unreadReviews, complete }: Conversation): string {
  if (!hasOutline) return "Loading reviews…";
  if (reviews.length === 0) return "No reviews yet";
  const all = plural(reviews.length, "review");
  if (unreadReviews.length > 0) return `${reviews.length - unreadReviews.length} of ${all} loaded`;
  return complete ? all : `${all}, replies on their way`;
}

export function TimelineBar({ conversation, news, folding }: TimelineBarProps): ReactNode {
  const hasFolded = conversation.reviews.some(({ id }) => folding.isFolded(id));
  const toggleAll = (): void => folding.setAllFolded(!hasFolded);
  const nextNew = (): void => {
    if (news.length > 0) stepThread(1, news);
    else
      toast(
        conversation.complete ? "Nothing is new since your last visit." : "The reviews are still loading.",
      );
  };
  useShortcuts({ "conversation.nextNew": nextNew, "conversation.fold": toggleAll });
  return (
    <div className={styles.bar}>
      <span>{progress(conversation)}</span>
      {news.length > 0 && (
        <Button
          small
          variant="primary"
          icon={<ArrowDown />}
          shortcut="conversation.nextNew"
          onClick={nextNew}
        >
          {news.length} new
        </Button>
      )}
      {conversation.reviews.length > 0 && (
        <Button
          small
          variant="quiet"
          icon={hasFolded ? <ChevronsUpDown /> : <ChevronsDownUp />}
          shortcut="conversation.fold"
          onClick={toggleAll}
        >
          {hasFolded ? "Unfold all" : "Fold all"}
        </Button>
      )}
    </div>
  );
}
