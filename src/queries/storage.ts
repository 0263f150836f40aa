import { createStore, type Store } from "../domain/store.ts";
import { siteUrl } from "./server.ts";

/** True once the browser has refused to store something: new values are then lost when the tab closes. */
export const storageFailed: Store<boolean> = createStore(false);

/**
 * Builds a key for the browser's storage. It includes the server and the user, since several of each can
 * share one origin. `name` ends in the version of the stored format.
 */
export function storageKey(name: `${string}.v${number}`, username = ""): string {
  return ["slipway", siteUrl, username, name].join(" ");
}

export function readStored<T>(key: string): T | undefined {
  try {
    return (JSON.parse(localStorage.getItem(key) ?? "null") as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Stores a value as JSON. Passing undefined removes it. */
export function writeStored(key: string, value: unknown): void {
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
  } catch {
    storageFailed.set(true);
  }
}

export function storedKeys(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/** A store kept in localStorage and in step across tabs. */
export function durableStore<T>(key: string, initial: T): Store<T> {
  const store = createStore(readStored<T>(key) ?? initial);
  addEventListener("storage", (event) => {
    if (event.key === key) store.set(readStored<T>(key) ?? initial);
  });
  return {
    ...store,
    set: (value) => {
      writeStored(key, value);
      store.set(value);
    },
  };
}
