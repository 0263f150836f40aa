import { createStore, type Store } from "../../domain/store.ts";
import type { UnsentEdit } from "./edit.ts";

/**
 * Persistent storage for edits. Each edit is a separate item, so that two tabs never overwrite each other's.
 */
export interface EditStorage {
  readAll: () => [key: string, edit: UnsentEdit][];
  /** Writes synchronously. Undefined removes the item. */
  write: (key: string, edit: UnsentEdit | undefined) => void;
  /** Reports what other tabs write. */
  watch: (listener: (key: string, edit: UnsentEdit | undefined) => void) => void;
}

/** All of one user's unsent edits on one server, by `unsentKey`. */
export interface EditStore {
  get: (key: string) => UnsentEdit | undefined;
  /** Undefined removes the edit. */
  set: (key: string, edit: UnsentEdit | undefined) => void;
  update: (key: string, fields: Partial<UnsentEdit>) => void;
  keys: (wanted: (edit: UnsentEdit) => boolean) => string[];
  subscribe: (listener: () => void) => () => void;
  /**
   * Writes an edit to storage without showing it in this tab, so that it appears only after a crash or a
   * reload. Returns the function that removes it again.
   */
  backUp: (key: string, edit: UnsentEdit) => () => void;
  /** The queued edit that another tab sent last. */
  sentElsewhere: Store<UnsentEdit | undefined>;
}

/** The storage is first read when an edit is first needed, by which time the user is known. */
export function createEditStore(storage: EditStorage): EditStore {
  const sentElsewhere = createStore<UnsentEdit | undefined>(undefined);
  let store: Store<ReadonlyMap<string, UnsentEdit>> | undefined;

  function opened(): NonNullable<typeof store> {
    if (store) return store;
    storage.watch((key, edit) => {
      const before = get(key);
      show(key, edit);
      if (before?.state === "queued" && !edit) sentElsewhere.set(before);
    });
    store = createStore<ReadonlyMap<string, UnsentEdit>>(new Map(storage.readAll()));
    return store;
  }

  function show(key: string, edit: UnsentEdit | undefined): void {
    const edits = new Map(opened().get());
    if (edit) edits.set(key, edit);
    else edits.delete(key);
    opened().set(edits);
  }

  function get(key: string): UnsentEdit | undefined {
    return opened().get().get(key);
  }

  function set(key: string, edit: UnsentEdit | undefined): void {
    storage.write(key, edit);
    show(key, edit);
  }

  return {
    get,
    set,
    update: (key, fields) => {
      const edit = get(key);
      if (edit) set(key, { ...edit, ...fields });
    },
    keys: (wanted) => [...opened().get()].flatMap(([key, edit]) => (wanted(edit) ? key : [])),
    subscribe: (listener) => opened().subscribe(listener),
    backUp: (key, edit) => {
      storage.write(key, get(key) ?? edit);
      return () => storage.write(key, get(key));
    },
    sentElsewhere,
  };
}
