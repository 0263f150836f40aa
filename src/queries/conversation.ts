import { queryOptions } from "@tanstack/react-query";
import { parseRequestAddress } from "../domain/address.ts";
import { type Conversation, EMPTY_CONVERSATION } from "../domain/review/conversation.ts";
import { readConversation } from "../sync/conversation/readConversation.ts";
import { queryClient } from "./client.ts";
import { myReviewQuery, noteMyReplies } from "./myReview.ts";
import { mutableDataOptions, type RequestDetail, requestKey, requestQuery } from "./request.ts";
import { server } from "./server.ts";
import { me } from "./session.ts";
import { seenUntil } from "./visits.ts";

/**
 * By request ID, the controller of the latest load, so that a new load can cancel it. React Query's own
 * signal is not used, since it would also cancel a prefetch that no page shows yet.
 */
const loadControllers = new Map<number, AbortController>();

function loadConversation(id: number): Promise<Conversation> {
  const { queryKey } = conversationQuery(id);
  const known = (): Conversation => queryClient.getQueryData(queryKey) ?? EMPTY_CONVERSATION;
  const controller = new AbortController();
  loadControllers.get(id)?.abort();
  loadControllers.set(id, controller);
  return readConversation(server, id, known(), {
    username: me(),
    now: () => Date.now(),
    signal: controller.signal,
    interest: () => {
      const shown = parseRequestAddress(location.pathname + location.hash);
      return shown?.requestId === id
        ? { anchor: shown.fragment, seenUntil: seenUntil(id, known()) }
        : { isAway: true };
    },
    onUpdate: (update) => queryClient.setQueryData(queryKey, update(known())),
    onDraftReplies: (comments) => noteMyReplies(id, comments),
  });
}

/**
 * A request's published reviews, with their comments and replies. The data arrives in steps, until `complete`
 * is true.
 */
export const conversationQuery = (id: number) =>
  queryOptions({
    queryKey: [...requestKey(id), "conversation"],
    queryFn: (): Promise<Conversation> => loadConversation(id),
    ...mutableDataOptions,
    staleTime: ({ state }) => (state.data?.complete ? mutableDataOptions.staleTime : 0),
  });

/** Prefetches a request, its newest reviews and the user's draft review into the disk cache. */
export async function prefetchConversation(id: number): Promise<RequestDetail> {
  const request = await queryClient.fetchQuery(requestQuery(id));
  await queryClient.fetchQuery(conversationQuery(id));
  await queryClient.fetchQuery(myReviewQuery(id));
  return request;
}
