// Sends queued edits to the server one at a time, detects conflicts, and retries after temporary failures.

import { hasStatus } from "../../api/index.ts";
import { createStore, type Store } from "../../domain/store.ts";
import { isTemporary } from "../../sync/temporaryError.ts";
import { type EditContent, sameContent, sameValue, type UnsentEdit } from "./edit.ts";
import type { EditStore } from "./editStore.ts";
import { retryPause } from "./retryPause.ts";
import type { ServerCopy } from "./serverCopy.ts";

export interface Timer {
  now: () => number;
  /** Calls `run` once. Returns the function that cancels it. */
  after: (milliseconds: number, run: () => void) => () => void;
}

export const systemTimer: Timer = {
  now: () => Date.now(),
  after: (milliseconds, run) => {
    const timer = setTimeout(run, milliseconds);
    return () => clearTimeout(timer);
  },
};

export interface OutboxOptions {
  edits: EditStore;
  serverCopyOf: (edit: UnsentEdit) => ServerCopy;
  timer: Timer;
  /** Whether the session is still that of the edits' author. */
  isSignedIn: () => Promise<boolean>;
  /** Runs `work` while no other tab is sending. */
  withLock: (work: () => Promise<unknown>) => Promise<unknown>;
  /** Whether this tab may send when the user has not just asked it to. */
  maySendUnasked: () => boolean;
  describeProblem: (error: unknown) => string;
  /** The outbox sets this to the temporary error that keeps it from sending, or to undefined. */
  waitingFor: Store<unknown>;
}

export interface Outbox {
  /** Sends what is queued now, one edit at a time. Resolves to the error that makes the rest wait, if any. */
  flush: () => Promise<unknown>;
  /**
   * Call it when sending may work again. However often it is called, retries keep a minimum pause between
   * them.
   */
  wake: () => void;
  /** The latest edit that was refused or met a conflict. */
  lastStopped: Store<UnsentEdit | undefined>;
}

/**
 * After one edit has failed this many times in a row, the problem may be that edit, so the ones after it are
 * tried too.
 */
const FAILURES_BEFORE_OVERTAKING = 3;

const isQueued = ({ state }: UnsentEdit): boolean => state === "queued";

export function createOutbox(options: OutboxOptions): Outbox {
  const { edits, timer, waitingFor } = options;
  const lastStopped = createStore<UnsentEdit | undefined>(undefined);
  let lastFlush: Promise<unknown> = Promise.resolve();
  let unfinishedFlushes = 0;
  let failures = { key: "", count: 0 };
  let retry: { earliest: number; cancel: () => void } | undefined;

  function stop(key: string, reason: Pick<UnsentEdit, "problem" | "theirs" | "attempted">): void {
    edits.update(key, { state: "stopped", attempted: undefined, saved: undefined, ...reason });
    const edit = edits.get(key);
    // A change of an issue's status has no text worth keeping, so drop it and show the old status again.
    if (edit?.target.kind === "issue") edits.set(key, undefined);
    lastStopped.set(edit);
  }

  /**
   * The server ignores If-Match, so read before writing. That detects an earlier write of ours whose response
   * was lost, and also somebody else's text, which must not be overwritten without asking.
   */
  async function send(key: string, edit: UnsentEdit): Promise<void> {
    const { content, base, attempted } = edit;
    const same = (a: EditContent, b: EditContent): boolean => sameValue(edit.target, a, b);
    const copy = options.serverCopyOf(edit);
    const theirs = await copy.read?.();
    // The edit was changed or discarded during the read. The loop picks it up again if it is still queued.
    if (edits.get(key) !== edit) return;
    if (!theirs || !same(theirs, content)) {
      const expected = !theirs?.text || same(theirs, base) || (attempted && same(theirs, attempted));
      if (!expected) return stop(key, { theirs });
      edits.update(key, { attempted: content, base: theirs ?? base });
      await copy.write();
    }
    const latest = edits.get(key);
    if (latest && isQueued(latest) && sameContent(latest.content, content)) edits.set(key, undefined);
    else edits.update(key, { base: content, attempted: undefined });
  }

  function retryAfter(pause: number, earliest: number): void {
    retry?.cancel();
    retry = { earliest, cancel: timer.after(pause, () => options.maySendUnasked() && void flush()) };
  }

  async function sendQueued(): Promise<unknown> {
    retry?.cancel();
    retry = undefined;
    let failure: unknown;
    for (;;) {
      const key = edits.keys(isQueued).find((each) => !failure || each !== failures.key) ?? "";
      const edit = edits.get(key);
      if (!edit) break;
      try {
        if (!(await options.isSignedIn())) return new Error("You are not signed in. Sign in to go on.");
        await send(key, edit);
      } catch (error) {
        if (hasStatus(error, 401)) return error;
        if (!isTemporary(error)) {
          // The server may have saved the text before it failed with a 500.
          const attempted = hasStatus(error, 500) ? edits.get(key)?.attempted : edit.attempted;
          stop(key, { problem: options.describeProblem(error), attempted });
          continue;
        }
        const affectsAll = failure !== undefined || hasStatus(error, 429) || hasStatus(error, 503);
        if (!failure) failures = { key, count: failures.key === key ? failures.count + 1 : 1 };
        failure = error;
        if (affectsAll || failures.count < FAILURES_BEFORE_OVERTAKING) break;
      }
    }
    if (failure) {
      const { usual, shortest } = retryPause(failures.count - 1, failure);
      retryAfter(usual, timer.now() + shortest);
    } else {
      failures = { key: "", count: 0 };
    }
    waitingFor.set(failure);
    return failure;
  }

  function flush(): Promise<unknown> {
    unfinishedFlushes++;
    lastFlush = lastFlush
      .then(() => options.withLock(sendQueued))
      .catch((error: unknown) => error)
      .finally(() => unfinishedFlushes--);
    return lastFlush;
  }

  function wake(): void {
    // Ignore calls during a flush: the outbox's own successful read would otherwise wake it to retry a
    // failing write.
    if (unfinishedFlushes > 0 || !options.maySendUnasked()) return;
    if (retry && timer.now() < retry.earliest) retryAfter(retry.earliest - timer.now(), retry.earliest);
    else void flush();
  }

  // Clear `waitingFor` when the queue empties: another tab may send the waiting edits, or the user may
  // discard them.
  let stopWatching: (() => void) | undefined;
  waitingFor.subscribe(() => {
    stopWatching?.();
    if (!waitingFor.get()) return;
    stopWatching = edits.subscribe(() => edits.keys(isQueued).length === 0 && waitingFor.set(undefined));
  });

  return { flush, wake, lastStopped };
}
