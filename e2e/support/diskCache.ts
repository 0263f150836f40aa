// Lets a test see what the app has cached in IndexedDB.

import type { Page } from "playwright/test";

/** Runs in the page. */
async function readKeys(): Promise<string[]> {
  const done = <T>(request: IDBRequest<T>): Promise<T> =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const keys: string[] = [];
  for (const { name = "" } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    keys.push(...(await done(database.transaction("values").objectStore("values").getAllKeys())).map(String));
  }
  return keys;
}

/**
 * Returns the keys of the cached queries. The app writes them shortly after it paints, so poll this before
 * leaving a page.
 */
export function cachedKeys(page: Page): Promise<string[]> {
  return page.evaluate(readKeys);
}
