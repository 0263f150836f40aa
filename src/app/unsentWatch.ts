import { toast } from "../components/Toasts.tsx";
import { storageFailed } from "../queries/storage.ts";
import { outbox } from "../queries/unsent/outbox.ts";
import { unsent } from "../queries/unsent/store.ts";
import { isChanged, unsentKey } from "../workflows/outbox/edit.ts";

/**
 * Shows a toast when an edit is refused or conflicts and its editor is not on screen. Importing this module
 * also starts the outbox.
 */
export function watchUnsent(goTo: (requestId: number) => void): void {
  outbox.lastStopped.subscribe(() => {
    const edit = outbox.lastStopped.get();
    if (!edit) return;
    const { requestId, target, problem = "It was changed elsewhere." } = edit;
    if (target.kind === "issue") {
      toast(`The issue's status was not changed. ${problem}`, { failed: true });
      return;
    }
    // Wait for the next render. If the edit's editor is on this page, it will then be showing the reason
    // itself.
    setTimeout(() => {
      if (document.querySelector(`[data-stopped="${CSS.escape(unsentKey(requestId, target))}"]`)) return;
      const action = { label: "Show", run: () => goTo(requestId) };
      toast(`Your text on #${requestId} is kept here, but was not saved. ${problem}`, {
        failed: true,
        replaceable: true,
        action,
      });
    });
  });
  addEventListener("beforeunload", (event) => {
    if (storageFailed.get() && unsent.keys(isChanged).length > 0) event.preventDefault();
  });
}
