import { useMemo, useSyncExternalStore } from "react";
import { createStore, type Store } from "../../domain/store.ts";
import type { UnsentEdit } from "../../workflows/outbox/edit.ts";
import { me } from "../session.ts";
import { readStored, storageKey, storedKeys, writeStored } from "../storage.ts";

type Entries = ReadonlyMap<string, UnsentEdit>;

// localStorage, because its writes are done before the keystroke is. One item for each edit, so that
// two tabs never overwrite each other's.
const prefix = (): string => `${storageKey("unsent.v1", me())} `;

/** The edit that another tab sent last. */
export const sentElsewhere: Store<UnsentEdit | undefined> = createStore<UnsentEdit | undefined>(undefined);

let store: Store<Entries> | undefined;

function change(key: string, edit: UnsentEdit | undefined): void {
  const edits = new Map(opened().get());
  if (edit) edits.set(key, edit);
  else edits.delete(key);
  opened().set(edits);
}

function opened(): Store<Entries> {
  if (store) return store;
  const stored = storedKeys(prefix())
    .sort()
    .flatMap((name): [string, UnsentEdit][] => {
      const edit = readStored<UnsentEdit>(name);
      return edit ? [[name.slice(prefix().length), edit]] : [];
    });
  addEventListener("storage", ({ key }) => {
    if (!key?.startsWith(prefix())) return;
    const [name, now] = [key.slice(prefix().length), readStored<UnsentEdit>(key)];
    const before = unsent.get(name);
    change(name, now);
    if (before?.state === "queued" && !now) sentElsewhere.set(before);
  });
  store = createStore<Entries>(new Map(stored));
  return store;
}

/** All of this user's unsent text on this server, by `unsentKey`. */
export const unsent = {
  all: (): Entries => opened().get(),
  get: (key: string): UnsentEdit | undefined => opened().get().get(key),
  subscribe: (listener: () => void): (() => void) => opened().subscribe(listener),
  /** Undefined removes the edit. */
  set(key: string, edit: UnsentEdit | undefined): void {
    writeStored(prefix() + key, edit);
    change(key, edit);
  },
  update(key: string, fields: Partial<UnsentEdit>): void {
    const edit = unsent.get(key);
    if (edit) unsent.set(key, { ...edit, ...fields });
  },
  keys(wanted: (edit: UnsentEdit) => boolean): string[] {
    return [...unsent.all()].flatMap(([key, edit]) => (wanted(edit) ? key : []));
  },
};

export function useUnsent(key: string): UnsentEdit | undefined {
  return useSyncExternalStore(unsent.subscribe, () => unsent.get(key));
}

/** Renders again when the set of matching edits changes, not at each keystroke. */
export function useUnsentKeys(wanted: (edit: UnsentEdit) => boolean): string[] {
  const joined = useSyncExternalStore(unsent.subscribe, () => unsent.keys(wanted).join("\n"));
  return useMemo(() => (joined ? joined.split("\n") : []), [joined]);
}

/** The requests with words that only this browser has, so that the inbox can remind of them. */
export function useRequestsWithUnsent(): ReadonlySet<number> {
  const keys = useUnsentKeys(
    ({ target, content, base }) => target.kind !== "issue" && content.text !== base.text,
  );
  return useMemo(() => new Set(keys.flatMap((key) => unsent.get(key)?.requestId ?? [])), [keys]);
}
