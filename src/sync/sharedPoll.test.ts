import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createStore } from "../domain/store.ts";
import { systemClock } from "./poller.ts";
import { NEVER_POLLED, startSharedPoll } from "./sharedPoll.ts";

beforeEach(() => vi.useFakeTimers({ now: 1_000_000_000 }));
afterEach(() => vi.useRealTimers());

const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);
const row = (id, updated) => ({ id, updated, status: "pending", shipIts: 0 });

function browser(tabCount, clockOf = () => systemClock) {
  const state = createStore(NEVER_POLLED);
  const latest = { rows: [row(1, 5000)], total: 1, provesSession: true };
  const confirmSession = vi.fn(async () => {});
  const [polls, findings] = [[], []];
  const tabs = Array.from({ length: tabCount }, (_, number) => {
    const tab = { isHidden: false };
    const stop = startSharedPoll({
      readLatest: async (newest) => {
        polls.push({ tab: number, newest });
        return latest;
      },
      clock: clockOf(number),
      state,
      tab: number,
      isPaused: () => false,
      isHidden: () => tab.isHidden,
      confirmSession,
      onAnswer: (found) => findings.push(found),
    });
    return Object.assign(tab, { stop });
  });
  return { state, latest, confirmSession, polls, findings, tabs };
}

test("five tabs make the calls of one", async () => {
  const { polls, confirmSession } = browser(5);
  await pass(3600);
  expect(polls).toHaveLength(120);
  expect(new Set(polls.map(({ tab }) => tab)).size).toBe(1);
  expect(confirmSession).not.toHaveBeenCalled();
});

test("another tab goes on when the leader is closed or hidden", async () => {
  const { polls, tabs } = browser(3);
  await pass(5);
  tabs[0].stop();
  await pass(30);
  tabs[1].isHidden = true;
  await pass(30);
  expect(polls.map(({ tab }) => tab)).toEqual([0, 1, 2]);
});

test("hidden tabs poll every two minutes, and one that is shown catches up at once", async () => {
  const { polls, tabs } = browser(5);
  for (const tab of tabs) tab.isHidden = true;
  await pass(3580);
  expect(polls).toHaveLength(30);
  tabs[3].isHidden = false;
  await pass(2);
  expect(polls.slice(30).map(({ tab }) => tab)).toEqual([3]);
});

test("hidden tabs whose timers run once a minute, each at its own time, still poll", async () => {
  const throttled = (number) => ({
    now: Date.now,
    every: (_, tick) => {
      setTimeout(() => setInterval(tick, 60_000), number * 20_000);
      return () => {};
    },
  });
  const { polls, tabs } = browser(3, throttled);
  for (const tab of tabs) tab.isHidden = true;
  await pass(3600);
  expect(polls.length).toBeGreaterThanOrEqual(19);
  expect(polls.length).toBeLessThanOrEqual(30);
});

test("a leader that vanished without a word is replaced", async () => {
  const { polls, state } = browser(1);
  state.set({ ...NEVER_POLLED, leader: 99, dueAt: Date.now(), claimedAt: Date.now() });
  await pass(14);
  expect(polls).toEqual([]);
  await pass(3);
  expect(polls).toHaveLength(1);
});

test("each update is reported once, and the next poll starts from it", async () => {
  const { latest, polls, findings } = browser(1);
  await pass(35);
  Object.assign(latest, { rows: [row(2, 9000), row(1, 5000)], total: 2 });
  await pass(60);
  expect(findings.map(({ rows }) => rows.map(({ id }) => id))).toEqual([[1], [], [2], []]);
  expect(polls.map(({ newest }) => newest)).toEqual([undefined, 5000, 5000, 9000]);
});

test("an answer that is all new and cut short says that more may have changed", async () => {
  const { latest, findings } = browser(1);
  latest.total = 80;
  await pass(35);
  expect(findings.map(({ exhaustive }) => exhaustive)).toEqual([false, true]);
});

test("once answers stop proving the session, it is asked for at once and then every five minutes", async () => {
  const { latest, confirmSession } = browser(1);
  await pass(5);
  latest.provesSession = false;
  await pass(30);
  expect(confirmSession).toHaveBeenCalledTimes(1);
  await pass(600);
  expect(confirmSession).toHaveBeenCalledTimes(3);
});

test("what is read after the session has ended is not reported, and not skipped later", async () => {
  const { latest, confirmSession, findings, state } = browser(1);
  latest.provesSession = false;
  confirmSession.mockRejectedValue(new Error("Not signed in"));
  await pass(5);
  expect(confirmSession).toHaveBeenCalled();
  expect(findings).toEqual([]);
  expect(state.get().newest).toBeUndefined();
});
