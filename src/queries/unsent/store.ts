import { useMemo, useSyncExternalStore } from "react";
import type { UnsentEdit } from "../../workflows/outbox/edit.ts";
import { createEditStore } from "../../workflows/outbox/editStore.ts";
import { me } from "../session.ts";
import { readStored, storageKey, storedKeys, writeStored } from "../storage.ts";

// Unsent text goes in localStorage because its writes are synchronous, so closing the tab cannot lose a
// keystroke.
const prefix = (): string => `${storageKey("unsent.v1", me())} `;

/** All of this user's unsent edits on this server. */
export const unsent = createEditStore({
  readAll: () =>
    storedKeys(prefix())
      .sort()
      .flatMap((name): [string, UnsentEdit][] => {
        const edit = readStored<UnsentEdit>(name);
        return edit ? [[name.slice(prefix().length), edit]] : [];
      }),
  write: (key, edit) => writeStored(prefix() + key, edit),
  watch: (listener) =>
    addEventListener("storage", ({ key }) => {
      if (key?.startsWith(prefix())) listener(key.slice(prefix().length), readStored<UnsentEdit>(key));
    }),
});

/** Resolves once there is an edit: from an earlier visit, this tab or another. */
export function anythingUnsent(): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (unsent.keys(() => true).length === 0) return;
      stop();
      resolve();
    };
    const stop = unsent.subscribe(check);
    check();
  });
}

export function useUnsent(key: string): UnsentEdit | undefined {
  return useSyncExternalStore(unsent.subscribe, () => unsent.get(key));
}

/** Renders again when the set of matching edits changes, not at each keystroke. */
export function useUnsentKeys(wanted: (edit: UnsentEdit) => boolean): string[] {
  const joined = useSyncExternalStore(unsent.subscribe, () => unsent.keys(wanted).join("\n"));
  return useMemo(() => (joined ? joined.split("\n") : []), [joined]);
}

function hasUnsentText({ target, content, base }: UnsentEdit): boolean {
  return target.kind !== "issue" && content.text !== base.text;
}

/** The requests with text that only this browser has, so that the inbox can remind the user of them. */
export function requestsWithUnsent(keys = unsent.keys(hasUnsentText)): ReadonlySet<number> {
  return new Set(keys.flatMap((key) => unsent.get(key)?.requestId ?? []));
}

export function useRequestsWithUnsent(): ReadonlySet<number> {
  const keys = useUnsentKeys(hasUnsentText);
  return useMemo(() => requestsWithUnsent(keys), [keys]);
}
