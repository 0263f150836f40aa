import { useMemo, useSyncExternalStore } from "react";
import { createStore, type Store } from "../../domain/store.ts";
import { me } from "../session.ts";
import { readStored, storageKey, storedKeys, writeStored } from "../storage.ts";
import type { Unsent } from "./entry.ts";

type Entries = ReadonlyMap<string, Unsent>;

// localStorage, because its writes are done before the keystroke is. One item for each entry, so that
// two tabs never overwrite each other's.
const prefix = (): string => `${storageKey("unsent.v1", me())} `;

/** The entry that another tab sent last. */
export const sentElsewhere: Store<Unsent | undefined> = createStore<Unsent | undefined>(undefined);

let store: Store<Entries> | undefined;

function change(key: string, entry: Unsent | undefined): void {
  const entries = new Map(opened().get());
  if (entry) entries.set(key, entry);
  else entries.delete(key);
  opened().set(entries);
}

function opened(): Store<Entries> {
  if (store) return store;
  const stored = storedKeys(prefix())
    .sort()
    .flatMap((name): [string, Unsent][] => {
      const entry = readStored<Unsent>(name);
      return entry ? [[name.slice(prefix().length), entry]] : [];
    });
  addEventListener("storage", ({ key }) => {
    if (!key?.startsWith(prefix())) return;
    const [name, now] = [key.slice(prefix().length), readStored<Unsent>(key)];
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
  get: (key: string): Unsent | undefined => opened().get().get(key),
  subscribe: (listener: () => void): (() => void) => opened().subscribe(listener),
  /** Undefined removes the entry. */
  set(key: string, entry: Unsent | undefined): void {
    writeStored(prefix() + key, entry);
    change(key, entry);
  },
  update(key: string, fields: Partial<Unsent>): void {
    const entry = unsent.get(key);
    if (entry) unsent.set(key, { ...entry, ...fields });
  },
  keys(wanted: (entry: Unsent) => boolean): string[] {
    return [...unsent.all()].flatMap(([key, entry]) => (wanted(entry) ? key : []));
  },
};

export function useUnsent(key: string): Unsent | undefined {
  return useSyncExternalStore(unsent.subscribe, () => unsent.get(key));
}

/** Renders again when the set of matching entries changes, not at each keystroke. */
export function useUnsentKeys(wanted: (entry: Unsent) => boolean): string[] {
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
