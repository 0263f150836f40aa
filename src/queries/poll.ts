import { isTransient } from "../api/index.ts";
import { type Row, version } from "../domain/requests/row.ts";
import { iso, MINUTE, SECOND } from "../domain/time.ts";
import { backoff, queryClient } from "./client.ts";
import { addNews, isInboxQuery } from "./inbox/news.ts";
import { reader } from "./inbox/rows.ts";
import { requestKey, requestQuery } from "./request.ts";
import { server } from "./server.ts";
import { me, sessionState, userStore } from "./session.ts";
import { storageKey } from "./storage.ts";

const INTERVAL = 30 * SECOND;
const LONGEST_PAUSE = 5 * MINUTE;
/** How often a tab looks whether the poll is its to make. A claim must also stand this long unopposed. */
const TICK = 2 * SECOND;
/** A leader that is this late has been closed or frozen. */
const GRACE = 15 * SECOND;
/** An update can become visible after a later one, so each poll looks back this far. */
const LOOK_BACK = 10 * SECOND;
const PAGE = 50;

/** What the tabs share. Web Locks would be simpler, but a site on plain HTTP has none. */
interface Schedule {
  /** The one tab that polls. */
  leader?: number;
  /** When the leader last showed that it is there. */
  claimedAt: number;
  dueAt: number;
  /** The pause that led to `dueAt`. */
  pause: number;
  failures: number;
  /** The latest update found, by the server's clock. */
  newest?: number;
  /** The versions in the last answer. */
  seen: string[];
}

interface Findings {
  rows: Row[];
  /** False where more may have changed: on the first poll, or after a long rest. */
  exhaustive: boolean;
}

const schedule = userStore<Schedule>("poll.v1", { claimedAt: 0, dueAt: 0, pause: 0, failures: 0, seen: [] });
const thisTab = Math.random();

function reschedule(change: Partial<Schedule>): void {
  schedule.set({ ...schedule.get(), ...change });
}

function pauseFor(pause: number): Partial<Schedule> {
  return { pause, dueAt: Date.now() + pause };
}

/** The server answers again, so a list that it failed may well load now. */
function retryLists(): void {
  queryClient.refetchQueries({
    type: "active",
    predicate: (query) => isInboxQuery(query) && isTransient(query.state.error),
  });
}

async function poll(): Promise<Findings | undefined> {
  const { newest, seen, failures } = schedule.get();
  reschedule(pauseFor(INTERVAL));
  try {
    const query = { status: "all", "last-updated-from": newest && iso(newest - LOOK_BACK) };
    const { rows, total } = await reader({ server, query })({ size: newest ? PAGE : 10 });
    reschedule({ failures: 0, newest: rows[0]?.updated ?? newest, seen: rows.map(version) });
    retryLists();
    const changed = rows.filter((row) => !seen.includes(version(row)));
    const exhaustive = rows.length >= total || changed.length < rows.length;
    return changed.length > 0 ? { rows: changed, exhaustive } : undefined;
  } catch (error) {
    const pause = Math.max(backoff(failures, error), Math.min(INTERVAL * 2 ** failures, LONGEST_PAUSE));
    reschedule({ failures: failures + 1, ...pauseFor(pause) });
    return undefined;
  }
}

/** A list that is on screen offers the change, and does not move by itself. */
function outdateLists(): void {
  queryClient.invalidateQueries({ queryKey: ["inbox"], refetchType: "none" });
}

// Some writes, such as saving a draft or resolving an issue, change a row in ways that no poll finds.
server.onLoad(({ method, state }) => method !== "GET" && state === "done" && outdateLists());

function receive({ rows, exhaustive }: Findings): void {
  addNews(rows);
  outdateLists();
  for (const row of rows) {
    const held = queryClient.getQueryData(requestQuery(row.id).queryKey);
    const isOldNews = !exhaustive && held && Date.parse(held.last_updated) === row.updated;
    if (!isOldNews) queryClient.invalidateQueries({ queryKey: requestKey(row.id) });
  }
  if (exhaustive) return;
  queryClient.invalidateQueries({
    queryKey: ["request"],
    predicate: ({ state }) => state.data !== undefined && Date.now() - state.dataUpdatedAt > INTERVAL,
  });
}

/** True where this tab is to poll now. Of tabs that claim the lead together, the last to write has it. */
function isMyTurn(): boolean {
  const { leader, claimedAt, dueAt, pause } = schedule.get();
  const now = Date.now();
  // The second test covers a clock that has been set back.
  if (now < dueAt && now >= dueAt - pause - TICK) return false;
  if (leader === thisTab) return true;
  const isVacant = leader === undefined || Math.abs(now - Math.max(dueAt, claimedAt)) > GRACE;
  if (isVacant) reschedule({ leader: thisTab, claimedAt: now });
  return false;
}

/** Keeps every tab current for the price of one call each half minute. Returns the function that stops it. */
export function startPoll(): () => void {
  const channel = new BroadcastChannel(storageKey("poll.v1", me()));
  channel.onmessage = (event: MessageEvent<Findings>) => receive(event.data);
  const stopped = new AbortController();
  const resign = (): void => {
    if (schedule.get().leader === thisTab) reschedule({ leader: undefined });
  };
  addEventListener("pagehide", resign, { signal: stopped.signal });

  let polling = false;
  const timer = setInterval(async () => {
    if (document.hidden || sessionState.get() === "expired") return resign();
    if (polling || !isMyTurn()) return;
    polling = true;
    const findings = await poll();
    polling = false;
    if (!findings) return;
    receive(findings);
    if (!stopped.signal.aborted) channel.postMessage(findings);
  }, TICK);

  return () => {
    clearInterval(timer);
    stopped.abort();
    channel.close();
    resign();
  };
}
