import type { BrowserContext } from "playwright/test";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;

declare global {
  interface Window {
    callsEnded?: () => Promise<void>;
  }
}

/** Runs in each page. A message, unlike a timer, still arrives while the clock stands. */
function trackCalls() {
  const underWay = new Set<Promise<unknown>>();
  const realFetch = window.fetch;
  window.fetch = (...args) => {
    const call = realFetch(...args).then(async (response) => {
      const body = await response.clone().arrayBuffer();
      return Object.assign(response, { arrayBuffer: async () => body });
    });
    const ended: Promise<unknown> = call.catch(() => {}).then(() => underWay.delete(ended));
    underWay.add(ended);
    return call;
  };
  const channel = new MessageChannel();
  window.callsEnded = async () => {
    do {
      await Promise.all(underWay);
      await new Promise((resolve) => {
        channel.port1.onmessage = resolve;
        channel.port2.postMessage(null);
      });
    } while (underWay.size > 0);
  };
}

/** A fake clock for every page of a browser, and the API calls that they make. Call it before they load. */
export async function controlTime(context: BrowserContext) {
  await context.clock.install();
  await context.addInitScript(trackCalls);
  const calls: string[] = [];
  context.on("request", (request) => request.url().includes("/api/") && calls.push(request.url()));
  const settle = () => Promise.all(context.pages().map((page) => page.evaluate(() => window.callsEnded?.())));
  return {
    calls,
    settle,
    /** From now on, only `pass` moves the clock. */
    async stop() {
      await settle();
      const now = await context.pages()[0]?.evaluate(() => Date.now());
      // Far enough ahead to be in the future still when a slow machine gets there.
      await context.clock.pauseAt((now ?? 0) + 30 * SECOND);
      await settle();
    },
    /** Moves the clock in steps, and lets the calls of each end before the next. */
    async pass(time: number, step = 5 * SECOND) {
      for (let passed = 0; passed < time; passed += step) {
        await context.clock.fastForward(step);
        await settle();
      }
    },
  };
}
