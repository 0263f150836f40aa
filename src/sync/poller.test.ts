import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { HttpError } from "../api/index.ts";
import { createStore } from "../domain/store.ts";
import { startPoller, systemClock } from "./poller.ts";

beforeEach(() => vi.useFakeTimers({ now: 1_000_000_000 }));
afterEach(() => vi.useRealTimers());

const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);

/** Polls every 30 s, and notes the second at which each poll begins. */
function start({ answer = async () => {}, ...options } = {}) {
  const began = performance.now();
  const times = [];
  const poll = () => {
    times.push((performance.now() - began) / 1000);
    return answer();
  };
  return { times, stop: startPoller({ poll, interval: 30_000, clock: systemClock, ...options }) };
}

test("polls once an interval until it is stopped", async () => {
  const later = start();
  const atOnce = start({ immediately: true });
  await pass(70);
  later.stop();
  atOnce.stop();
  await pass(70);
  expect(later.times).toEqual([30, 60]);
  expect(atOnce.times).toEqual([0, 30, 60]);
});

test("a slow poll is not joined by another", async () => {
  const { times } = start({ answer: () => new Promise((resolve) => setTimeout(resolve, 99_900)) });
  await pass(140);
  expect(times).toEqual([30, 130]);
});

test("rests while paused, and then makes up one poll", async () => {
  let isHidden = true;
  const { times } = start({ isPaused: () => isHidden });
  await pass(200);
  isHidden = false;
  await pass(40);
  expect(times).toEqual([200.5, 230.5]);
});

test("failures double the pause up to five minutes, and one success ends that", async () => {
  let failuresLeft = 6;
  const { times } = start({ answer: async () => failuresLeft-- > 0 && Promise.reject(new Error("down")) });
  await pass(1120);
  expect(times).toEqual([30, 60, 120, 240, 480, 780, 1080, 1110]);
  failuresLeft = 1;
  await pass(50);
  expect(times.slice(-2)).toEqual([1140, 1170]);
});

test.each([
  [900, 930],
  [1, 60],
])("Retry-After: %i is obeyed, but never shortens the interval", async (asked, next) => {
  const error = new HttpError("Too many", {
    status: 429,
    headers: new Headers({ "Retry-After": `${asked}` }),
  });
  const { times } = start({ answer: () => Promise.reject(error) });
  await pass(next);
  expect(times).toEqual([30, next]);
});

test("a clock that is set back does not stop it", async () => {
  const { times } = start();
  await pass(40);
  vi.setSystemTime(Date.now() - 3_600_000);
  await pass(35);
  expect(times).toEqual([30, 40.5, 70.5]);
});

test("pollers that share a schedule poll as one", async () => {
  const schedule = createStore({ dueAt: 0, pause: 0, failures: 0 });
  let leader = 0;
  const [first, second] = [0, 1].map((id) => start({ shared: { schedule, isMyTurn: () => leader === id } }));
  await pass(40);
  leader = 1;
  await pass(40);
  expect(first.times).toEqual([0.5, 30.5]);
  expect(second.times).toEqual([60.5]);
});
