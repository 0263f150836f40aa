import { hasStatus, isTransient } from "../../api/index.ts";
import { createStore, type Store } from "../../domain/store.ts";
import { type EditContent, sameContent, sameValue, type UnsentEdit } from "../../workflows/outbox/edit.ts";
import { backoff, queryClient } from "../client.ts";
import { outage } from "../health.ts";
import { describeProblem } from "../problem.ts";
import { checkSession, me, sessionState } from "../session.ts";
import { queryKeyOf, type Slot, slotFor } from "./slots.ts";
import { sentElsewhere, unsent } from "./store.ts";

/** The latest refusal or conflict, for the shell to announce wherever the user is by then. */
export const lastStopped: Store<UnsentEdit | undefined> = createStore<UnsentEdit | undefined>(undefined);

let running: Promise<unknown> = Promise.resolve();
let retryTimer: ReturnType<typeof setTimeout> | undefined;
let failures = 0;

function stop(key: string, reason: Pick<UnsentEdit, "problem" | "theirs">): void {
  unsent.update(key, { state: "stopped", attempted: undefined, saved: undefined, ...reason });
  const edit = unsent.get(key);
  // A status has no words to keep, so it just goes back.
  if (edit?.target.kind === "issue") unsent.set(key, undefined);
  lastStopped.set(edit);
}

/**
 * The server ignores If-Match, so we look before we write. That finds both our own text, where only the
 * answer was lost, and somebody else's, which must not be overwritten unasked.
 */
async function send(key: string, edit: UnsentEdit, slot: Slot): Promise<void> {
  const { content, base, attempted } = edit;
  const same = (a: EditContent, b: EditContent): boolean => sameValue(edit.target, a, b);
  const theirs = await slot.read?.();
  // Edited, undone or discarded meanwhile: the loop comes back to it if there is still something to send.
  if (unsent.get(key) !== edit) return;
  if (!theirs || !same(theirs, content)) {
    const expected = !theirs?.text || same(theirs, base) || (attempted && same(theirs, attempted));
    if (!expected) return stop(key, { theirs });
    unsent.update(key, { attempted: content, base: theirs ?? base });
    await slot.write();
  }
  const latest = unsent.get(key);
  const isDone = latest?.state === "queued" && sameContent(latest.content, content);
  if (isDone) unsent.set(key, undefined);
  else unsent.update(key, { base: content, attempted: undefined });
}

/** Resolves to the failure that made it wait, if there was one. */
async function drain(): Promise<unknown> {
  clearTimeout(retryTimer);
  for (;;) {
    const [key = ""] = unsent.keys(({ state }) => state === "queued");
    const edit = unsent.get(key);
    if (!edit) return undefined;
    try {
      // The cookie may be someone else's by now.
      if (sessionState.get() === "unchecked") await checkSession();
      if (sessionState.get() !== "valid") return new Error("You are not signed in. Sign in to go on.");
      await send(key, edit, slotFor(edit));
      failures = 0;
    } catch (error) {
      if (hasStatus(error, 401)) return error;
      // A 500 would come again, and hold up everything behind it.
      if (isTransient(error) && !hasStatus(error, 500)) {
        retryTimer = setTimeout(resume, backoff(failures++, error));
        return error;
      }
      const mayHaveSaved = hasStatus(error, 500) ? unsent.get(key)?.attempted : edit.attempted;
      stop(key, { problem: describeProblem(error) });
      unsent.update(key, { attempted: mayHaveSaved });
    }
  }
}

/** Sends what is queued, one at a time across all tabs. Resolves to what made it wait, or undefined. */
export function flushOutbox(): Promise<unknown> {
  running = running.then(() =>
    navigator.locks ? navigator.locks.request("slipway outbox", drain) : drain(),
  );
  return running;
}

function resume(): void {
  // A plain-http site has no locks. There, only the tab in front sends.
  if (me() && (navigator.locks || document.hasFocus())) void flushOutbox();
}

sentElsewhere.subscribe(() => {
  const edit = sentElsewhere.get();
  if (edit) void queryClient.invalidateQueries({ queryKey: queryKeyOf(edit) });
});

addEventListener("online", resume);
addEventListener("focus", resume);
sessionState.subscribe(resume);
outage.subscribe(() => outage.get() || resume());
resume();
