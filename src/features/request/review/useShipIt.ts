import { useMutation } from "@tanstack/react-query";
import { toast } from "../../../components/Toasts.tsx";
import { queryClient } from "../../../queries/client.ts";
import { conversationQuery } from "../../../queries/conversation.ts";
import { publish } from "../../../queries/publish.ts";
import { isMine, type RequestDetail } from "../../../queries/request.ts";
import { confirmsShipIt } from "../../../queries/reviewPreferences.ts";
import { me } from "../../../queries/session.ts";
import { unsent } from "../../../queries/unsent/store.ts";
import { UnseenText } from "../../../workflows/publish/plan.ts";
import { belongsTo } from "../../../workflows/publish/unpublished.ts";
import { choose, forgetChoices, usePublishChoices } from "./publishChoices.ts";

interface ShipItOptions {
  /** Whether the user's review or replies have any unpublished text. */
  hasText: boolean;
  openDialog: () => void;
  onPublished: (message: string) => void;
}

/** Whether the user has given the latest revision a Ship It. Undefined if that is not known yet. */
function hasMyShipIt(request: RequestDetail): boolean | undefined {
  const reviews = queryClient.getQueryData(conversationQuery(request.id).queryKey)?.reviews ?? [];
  const shipIts = reviews.filter(({ ship_it }) => ship_it);
  if (shipIts.length < request.ship_it_count) return undefined;
  const revisedAt = Math.max(0, ...request.diffs.map(({ timestamp }) => Date.parse(timestamp)));
  return shipIts.some(
    ({ links, timestamp }) => links.user.title === me() && Date.parse(timestamp) >= revisedAt,
  );
}

/**
 * Ship It in one step. If there is anything to check first, such as text that would be published with it,
 * the Review dialog opens instead, with Ship It ticked.
 */
export function useShipIt(
  request: RequestDetail,
  { hasText, openDialog, onPublished }: ShipItOptions,
): { run: () => void; busy: boolean } {
  const { mail, archive } = usePublishChoices(request.id);
  const ask = (): void => {
    choose(request.id, { shipIt: true, heldBack: [] });
    openDialog();
  };
  const publishing = useMutation({
    mutationFn: () =>
      publish(
        { review: true, shipIt: true, mail, archive },
        { request, draft: null, review: null, replies: [] },
      ),
    onSuccess: (message) => {
      forgetChoices(request.id);
      onPublished(`Ship It! ${message}`);
    },
    onError: ({ cause, message }) => (cause instanceof UnseenText ? ask() : toast(message, { failed: true })),
  });
  const run = (): void => {
    if (publishing.isPending) return;
    const isWriting = hasText || unsent.keys(belongsTo(request.id, { review: true })).length > 0;
    // A second Ship It is rarely meant, and nor is one on the user's own request.
    if (isWriting || confirmsShipIt.get() || isMine(request) || hasMyShipIt(request) !== false) ask();
    else publishing.mutate();
  };
  return { run, busy: publishing.isPending };
}
