import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ApiError, HttpError, NetworkError } from "../../api/index.ts";
import { createEditStore } from "./editStore.ts";
import { memoryEdits, testOutbox } from "./testing.ts";

beforeEach(() => vi.useFakeTimers({ now: 0 }));
afterEach(() => vi.useRealTimers());

const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);
const text = (text) => ({ text, type: "markdown" });
const comment = (id) => ({ kind: "comment", id, place: { kind: "general" } });
const A = "1/comment/a";
const B = "1/comment/b";

const response = (status, retryAfter) => ({
  status,
  headers: new Headers(retryAfter && { "Retry-After": `${retryAfter}` }),
});
const httpError = (status, retryAfter) => new HttpError(`Status ${status}`, response(status, retryAfter));
const apiError = (status, code) => new ApiError({ err: { code, msg: `Error ${code}` } }, response(status));
const READ_ONLY = apiError(503, 233);
const OFFLINE = new NetworkError();

/** An outbox whose calls fail at one moment for as long as `fault.error` is set. `writes` are their seconds. */
function start({ error, moment = "write", only, ...options } = {}) {
  const fault = { error };
  const writes = [];
  const tab = testOutbox({
    ...options,
    at: (now, key) => {
      // As in the page, where each call that succeeds is a sign that the server is back.
      if (now === "write") tab.outbox.wake();
      if (now === "write") writes.push(Date.now() / 1000);
      if (now === moment && fault.error && (only ?? key) === key) throw fault.error;
    },
  });
  const save = (id, words, stored = "") => tab.queueChange(1, comment(id), text(stored), text(words));
  return { ...tab, fault, writes, save };
}

test("only what is saved is sent, in order, and is then forgotten", async () => {
  const { save, beginEditing, texts, edits } = start();
  beginEditing(1, comment("half"), text(""), text("Half"));
  save("b", "First");
  save("a", "Second");
  await pass(0);
  expect([...texts.values()]).toEqual(["First", "Second"]);
  expect(edits.keys(() => true)).toEqual(["1/comment/half"]);
});

test("a read-only site gets 16 tries in an hour, however busy the page, and the text once it is over", async () => {
  const { save, outbox, fault, writes, texts, waitingFor } = start({ error: READ_ONLY });
  save("a", "Later");
  for (let second = 0; second < 3600; second += 5) {
    await pass(5);
    outbox.wake();
  }
  expect(writes.slice(0, 7)).toEqual([0, 15, 45, 105, 225, 465, 765]);
  expect(writes).toHaveLength(16);
  expect(waitingFor.get()).toBe(READ_ONLY);
  fault.error = undefined;
  await pass(300);
  expect([texts.get(A), waitingFor.get()]).toEqual(["Later", undefined]);
});

test.each([OFFLINE, httpError(502), httpError(200), httpError(429), httpError(503, 1), httpError(503, -5)])(
  "where reads work and writes get %s, the pause doubles up to a minute",
  async (error) => {
    const { save, writes } = start({ error });
    save("a", "Later");
    await pass(200);
    expect(writes).toEqual([0, 1, 3, 7, 15, 31, 63, 123, 183]);
  },
);

test("signs that the server is back bring the next try forward, to a quarter of the pause at most", async () => {
  const { save, outbox, writes } = start({ error: OFFLINE });
  save("a", "Later");
  await pass(63);
  for (let second = 0; second < 40; second++) {
    outbox.wake();
    await pass(1);
  }
  expect(writes.slice(6)).toEqual([63, 78, 93]);
});

test.each([
  [1800, 1800],
  [10 ** 9, 3600],
])("Retry-After: %i is obeyed, up to an hour, whatever the signs", async (asked, next) => {
  const { save, outbox, writes } = start({ error: httpError(429, asked) });
  save("a", "Later");
  await pass(1000);
  outbox.wake();
  await pass(next - 1000);
  expect(writes).toEqual([0, next]);
});

test("an edit that always times out does not hold up the others for ever", async () => {
  const { save, texts, edits, fault } = start({ error: httpError(504), only: A });
  save("a", "Stuck");
  save("b", "Behind it");
  await pass(1);
  expect(texts.size).toBe(0);
  await pass(2);
  expect([texts.get(B), edits.get(A).state]).toEqual(["Behind it", "queued"]);
  fault.error = undefined;
  await pass(60);
  expect(texts.get(A)).toBe("Stuck");
});

test("nothing is said to wait once it is discarded", async () => {
  const { save, discardEdit, waitingFor } = start({ error: READ_ONLY });
  save("a", "Never mind");
  await pass(0);
  expect(waitingFor.get()).toBe(READ_ONLY);
  discardEdit(A);
  expect(waitingFor.get()).toBeUndefined();
});

test("after a lost answer and a reload, the text is found and not written again", async () => {
  const items = new Map();
  const before = start({ error: OFFLINE, moment: "written", edits: memoryEdits(items) });
  before.save("a", "Once");
  await pass(0);
  const after = start({ edits: memoryEdits(items), texts: before.texts });
  await after.outbox.flush();
  expect([after.writes, after.texts.get(A), items.size]).toEqual([[], "Once", 0]);
});

test.each([apiError(400, 105), apiError(403, 101), httpError(500)])(
  "%s stops that edit with its text and the reason, and the next one goes",
  async (error) => {
    const { save, outbox, edits, texts, writes } = start({ error, only: A });
    save("a", "Refused");
    save("b", "Fine");
    await pass(600);
    expect(edits.get(A)).toMatchObject({
      state: "stopped",
      content: text("Refused"),
      problem: error.message,
    });
    expect([outbox.lastStopped.get(), texts.get(B), writes.length]).toEqual([edits.get(A), "Fine", 2]);
  },
);

test.each(["Mine", "Before"])(
  "somebody else's text is replaced by %s only when I choose so",
  async (mine) => {
    const { save, saveEdit, beginEditing, edits, texts } = start({ texts: new Map([[A, "Theirs"]]) });
    save("a", "Mine", "Before");
    await pass(0);
    expect([edits.get(A).theirs.text, texts.get(A)]).toEqual(["Theirs", "Theirs"]);
    saveEdit(beginEditing(1, comment("a"), text("Before"), text(mine)));
    await pass(0);
    expect(texts.get(A)).toBe(mine);
  },
);

test("an ended session is not retried, and signing in sends at once", async () => {
  const { save, outbox, fault, writes } = start({ error: apiError(401, 103) });
  save("a", "Later");
  await pass(600);
  fault.error = undefined;
  outbox.wake();
  await pass(0);
  expect(writes).toEqual([0, 600]);
});

test("nothing is sent in another user's name, nor unasked from a tab that may not", async () => {
  const otherUser = start({ isSignedIn: async () => false });
  const inBackground = start({ error: OFFLINE, maySendUnasked: () => false });
  otherUser.save("a", "Mine");
  inBackground.save("a", "Mine");
  await pass(600);
  inBackground.outbox.wake();
  await pass(0);
  expect([otherUser.writes, inBackground.writes]).toEqual([[], [0]]);
});

test("a lock that fails once does not end the outbox", async () => {
  let calls = 0;
  const { save, outbox, texts } = start({ withLock: (work) => (calls++ ? work() : Promise.reject(OFFLINE)) });
  save("a", "Still sent");
  await outbox.flush();
  expect(texts.get(A)).toBe("Still sent");
});

test("another tab's edits show here, and what it sends is reported", () => {
  let receive = () => {};
  const edits = createEditStore({ readAll: () => [], write() {}, watch: (listener) => (receive = listener) });
  const edit = {
    requestId: 1,
    target: comment("a"),
    content: text("There"),
    base: text(""),
    state: "queued",
  };
  expect(edits.get(A)).toBeUndefined();
  receive(A, edit);
  expect(edits.get(A)).toBe(edit);
  receive(A, undefined);
  expect([edits.get(A), edits.sentElsewhere.get()]).toEqual([undefined, edit]);
});

test("whatever fails on the way, the last text saved arrives, with no false conflict", async () => {
  const step = fc.record({ id: fc.constantFrom("a", "b"), wait: fc.nat(4) });
  const call = fc.record({
    delay: fc.nat(2),
    error: fc.constantFrom(null, null, OFFLINE, READ_ONLY, httpError(502)),
  });
  const check = async (steps, calls) => {
    const script = [...calls];
    const at = async () => {
      const { delay = 0, error } = script.shift() ?? {};
      if (delay) await new Promise((resolve) => setTimeout(resolve, delay * 1000));
      if (error) throw error;
    };
    const { queueChange, texts, edits } = testOutbox({ at });
    const wanted = new Map();
    for (const [index, { id, wait }] of steps.entries()) {
      const key = `1/comment/${id}`;
      queueChange(1, comment(id), text(texts.get(key) ?? ""), text(`Text ${index}`));
      wanted.set(key, `Text ${index}`);
      await pass(wait);
    }
    await vi.runAllTimersAsync();
    expect([texts, edits.keys(() => true)]).toEqual([wanted, []]);
  };
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 8 }),
    fc.array(call, { maxLength: 20, size: "max" }),
    check,
  );
  await fc.assert(property, { seed: 17, numRuns: 300 });
});
