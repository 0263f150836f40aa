// Connects the poll that all tabs share (sync/sharedPoll.ts) to React Query.

import { isTransient } from "../api/index.ts";
import { systemClock } from "../sync/poller.ts";
import {
  NEVER_POLLED,
  POLL_INTERVAL,
  type PollResult,
  type PollState,
  readLatest,
  resignAsLeader,
  startSharedPoll,
} from "../sync/sharedPoll.ts";
import { queryClient } from "./client.ts";
import { addUpdates, isInboxQuery } from "./inbox/updates.ts";
import { requestKey, requestQuery } from "./request.ts";
import { server } from "./server.ts";
import { confirmSession, me, sessionState, userStore } from "./session.ts";
import { storageKey } from "./storage.ts";
import { followPoll } from "./turn/followPoll.ts";

const state = userStore<PollState>("poll.v1", NEVER_POLLED);
const tab = Math.random();

/** Called after a successful poll: the server is back, so reload the lists that failed. */
function retryLists(): void {
  queryClient.refetchQueries({
    type: "active",
    predicate: (query) => isInboxQuery(query) && isTransient(query.state.error),
  });
}

/**
 * Marks the lists as stale without refetching. A list on screen offers to refresh, so that rows never move
 * unasked.
 */
function outdateLists(): void {
  queryClient.invalidateQueries({ queryKey: ["inbox"], refetchType: "none" });
}

// Some writes, such as saving a draft or resolving an issue, change a row in ways that no poll finds.
server.onLoad(({ method, state }) => method !== "GET" && state === "done" && outdateLists());

function receive({ rows, exhaustive }: PollResult): void {
  addUpdates(rows);
  outdateLists();
  for (const row of rows) {
    const cached = queryClient.getQueryData(requestQuery(row.id).queryKey);
    const isAlreadyCached = !exhaustive && cached && Date.parse(cached.last_updated) === row.updated;
    if (!isAlreadyCached) queryClient.invalidateQueries({ queryKey: requestKey(row.id) });
  }
  if (exhaustive) return;
  queryClient.invalidateQueries({
    queryKey: ["request"],
    predicate: ({ state }) => state.data !== undefined && Date.now() - state.dataUpdatedAt > POLL_INTERVAL,
  });
}

/** Keeps all tabs up to date with one call every 30 seconds. Returns the function that stops it. */
export function startPoll(): () => void {
  const channel = new BroadcastChannel(storageKey("poll.v1", me()));
  channel.onmessage = (event: MessageEvent<PollResult>) => receive(event.data);
  const stopped = new AbortController();
  const stop = startSharedPoll({
    readLatest: (newest) => readLatest(server, newest),
    clock: systemClock,
    state,
    tab,
    isPaused: () => sessionState.get() === "expired" || (document.hidden && !me()),
    isHidden: () => document.hidden,
    confirmSession,
    onAnswer: (findings) => {
      retryLists();
      followPoll(findings);
      if (findings.rows.length === 0) return;
      receive(findings);
      if (!stopped.signal.aborted) channel.postMessage(findings);
    },
  });
  addEventListener("pagehide", () => resignAsLeader(state, tab), { signal: stopped.signal });
  return () => {
    stop();
    stopped.abort();
    channel.close();
  };
}
