import { setTimeout as sleep } from "node:timers/promises";
import type { BrowserContext, Page, Request } from "playwright";
import type { Content } from "../data/scenes.ts";

/** Longer than the pauses that either interface makes between its calls. */
const QUIET = 300;
const GIVE_UP = 180_000;

/** Runs in the page: `painted` becomes the time at the end of the first frame that has the content. */
export function watchFor({ selector, count = 1, scrollToEnd }: Content): void {
  const painted = new Promise<number>((resolve) => {
    const frame = (): void => {
      if (!document.querySelectorAll(selector)[count - 1]?.checkVisibility({ visibilityProperty: true })) {
        return void requestAnimationFrame(frame);
      }
      // The first task after this frame, ahead of whatever the page does next.
      void scheduler.postTask(() => resolve(performance.now()), { priority: "user-blocking" });
    };
    const observer = new MutationObserver(() => {
      const scroller = scrollToEnd && document.querySelector(`${scrollToEnd}:has(code)`);
      if (scroller) scroller.scrollTo(0, scroller.scrollHeight);
      if (document.querySelectorAll(selector).length < count) return;
      observer.disconnect();
      requestAnimationFrame(frame);
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  Object.assign(window, { painted });
}

export function paintedAt(page: Page): Promise<number> {
  const late = sleep(GIVE_UP, undefined, { ref: false }).then((): never => {
    throw new Error(`The content never came at ${page.url()}.`);
  });
  return Promise.race([page.evaluate<number>("painted"), late]);
}

export interface Visit {
  page: Page;
  /** From the start of the navigation until the content was painted. */
  milliseconds: number;
  /** Waits until the page has stopped calling. Gives its API calls so far. */
  settle(): Promise<number>;
  /** Lets the calls under way end, so that the next visit has the server to itself, and closes the tab. */
  leave(): Promise<void>;
}

/** Loads an address in a new tab, where `script` runs before the page's own. */
export async function visit(
  browser: BrowserContext,
  address: string,
  content: Content,
  script?: string,
): Promise<Visit> {
  const page = await browser.newPage();
  const underWay = new Set<Request>();
  let [calls, busyAt] = [0, 0];
  const ended = (request: Request): void => {
    underWay.delete(request);
    busyAt = performance.now();
  };
  page.on("requestfinished", ended).on("requestfailed", ended);
  page.on("request", (request) => {
    // A worker's script counts as loading for as long as the worker runs.
    if (request.resourceType() !== "script") underWay.add(request);
    if (request.url().includes("/api/")) calls++;
  });
  await page.addInitScript(watchFor, content);
  if (script) await page.addInitScript(script);
  // The new tab's process is still starting.
  await sleep(QUIET);
  await page.goto(address, { waitUntil: "commit", timeout: GIVE_UP });
  const settle = async (): Promise<number> => {
    busyAt = performance.now();
    while (underWay.size > 0 || performance.now() - busyAt < QUIET) await sleep(50);
    return calls;
  };
  const leave = async (): Promise<void> => {
    await page.route("**", (route) => route.abort());
    await settle();
    await page.close();
  };
  return { page, milliseconds: await paintedAt(page), settle, leave };
}

/** Runs in a page. The databases stay, as they do for someone who has seen other requests. */
async function emptyStorage(): Promise<void> {
  // A benchmark soon makes more calls than anyone does in an hour, which would stop the prefetching.
  for (const key of Object.keys(localStorage)) if (key.endsWith("calls.v1")) localStorage.removeItem(key);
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

/** The page's script heap and its byte arrays, garbage included. */
export async function heapMegabytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  return (usedSize + backingStorageSize) / 1e6;
}
