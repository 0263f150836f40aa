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

/** The keys of the queries on disk. They are written a moment after the paint, so poll before leaving a page. */
export function cachedKeys(page: Page): Promise<string[]> {
  return page.evaluate(readKeys);
}
