import { createOutbox, systemTimer } from "../../workflows/outbox/outbox.ts";
import { serverCopyOf } from "../../workflows/outbox/serverCopyOf.ts";
import { queryClient } from "../client.ts";
import { outage } from "../health.ts";
import { describeProblem } from "../problem.ts";
import { checkSession, me, sessionState } from "../session.ts";
import { queryKeyOf, requestAccess } from "./requestAccess.ts";
import { unsent } from "./store.ts";
import { waitingFor } from "./waitingFor.ts";

/** This tab's outbox. It starts when this module is loaded. */
export const outbox = createOutbox({
  edits: unsent,
  serverCopyOf: (edit) => serverCopyOf(requestAccess(edit.requestId), edit),
  timer: systemTimer,
  isSignedIn: async () => {
    // Another user may have signed in since the edit was written.
    if (sessionState.get() === "unchecked") await checkSession();
    return sessionState.get() === "valid";
  },
  withLock: (work) => (navigator.locks ? navigator.locks.request("slipway outbox", work) : work()),
  // A plain-http site has no Web Locks. There, only the focused tab sends, so that two tabs never send the
  // same edit.
  maySendUnasked: () => me() !== undefined && (navigator.locks !== undefined || document.hasFocus()),
  describeProblem,
  waitingFor,
});

unsent.sentElsewhere.subscribe(() => {
  const edit = unsent.sentElsewhere.get();
  if (edit) void queryClient.invalidateQueries({ queryKey: queryKeyOf(edit) });
});

addEventListener("online", outbox.wake);
addEventListener("focus", outbox.wake);
sessionState.subscribe(outbox.wake);
outage.subscribe(() => outage.get() || outbox.wake());
outbox.wake();
