import { setTimeout as sleep } from "node:timers/promises";
import type { BrowserContext, Page, Request } from "playwright";
import { INBOX_PATH } from "../scenes.ts";
import { type Content, GIVE_UP, paintedAt, watchFor } from "./content.ts";

/** A new tab's process takes a moment to start, which is no part of either interface. */
const TAB_START = 300;
/** A page is done once it has made no call for this long. The inbox may pause before it reads ahead. */
const QUIET = { inbox: 2500, other: 600 };

export interface Visit {
  page: Page;
  /** From the start of the navigation until the content was painted. */
  milliseconds: number;
  /** Waits until the page has stopped calling. Gives all its requests so far. */
  settle(): Promise<Request[]>;
}

/** Loads an address in a new tab, until the content is painted. The caller closes the page. */
export async function visit(browser: BrowserContext, address: string, content: Content): Promise<Visit> {
  const page = await browser.newPage();
  const requests: Request[] = [];
  const underWay = new Set<Request>();
  let busyAt = 0;
  const ended = (request: Request): void => {
    underWay.delete(request);
    busyAt = performance.now();
  };
  page.on("requestfinished", ended).on("requestfailed", ended);
  page.on("request", (request) => {
    requests.push(request);
    // A worker's script counts as loading for as long as the worker runs.
    if (request.resourceType() !== "script") underWay.add(request);
  });

  async function settle(): Promise<Request[]> {
    const quiet = address.endsWith(INBOX_PATH) ? QUIET.inbox : QUIET.other;
    busyAt = performance.now();
    while (underWay.size > 0 || performance.now() - busyAt < quiet) {
      if (performance.now() - busyAt > GIVE_UP)
        throw new Error(`No answer came for ${[...underWay].map((request) => request.url()).join(", ")}.`);
      await sleep(100);
      // A page that is busy drawing may have more to ask for afterwards.
      const askedAt = performance.now();
      await page.evaluate("0");
      busyAt += performance.now() - askedAt;
    }
    return requests;
  }

  await page.addInitScript(watchFor, content);
  await sleep(TAB_START);
  await page.goto(address, { waitUntil: "commit", timeout: GIVE_UP });
  return { page, milliseconds: await paintedAt(page), settle };
}

/** Runs in a page. The empty databases stay, as they do for someone who has seen other requests. */
async function emptyStorage(): Promise<void> {
  for (const key of Object.keys(localStorage)) if (!/ session\.v\d+$/.test(key)) localStorage.removeItem(key);
  for (const { name = "" } of await indexedDB.databases()) {
    const opening = indexedDB.open(name);
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const database = opening.result;
    for (const store of database.objectStoreNames) {
      const transaction = database.transaction(store, "readwrite");
      transaction.objectStore(store).clear();
      await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    }
  }
}

/** Makes Slipway's next visit a first one. It stays signed in, and keeps its files. */
export async function forgetData(browser: BrowserContext, origin: string): Promise<void> {
  const page = await browser.newPage();
  await page.goto(`${origin}/_health`);
  await page.evaluate(emptyStorage);
  await page.close();
}
