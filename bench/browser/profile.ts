import type { BrowserContext } from "playwright";
import { type Visit, visit } from "./visit.ts";

/** Where one of Slipway's page loads went, in milliseconds that add up to it. */
export interface Profile {
  /** Until the first call, or where there is none until the first render: the tab, the scripts and the disk. */
  starting: number;
  /** Until the last answer. The rest of the app starts meanwhile. */
  waiting: number;
  /** Reading the data, rendering it and painting. */
  drawing: number;
  /** What the page called for before its first render. */
  calls: string[];
}

/** Runs in the page. The session's check is no part of any content. */
function readTimings(): { renderAt: number; calls: { name: string; startTime: number; endTime: number }[] } {
  const renderAt = performance.getEntriesByName("first render")[0]?.startTime;
  if (renderAt === undefined) throw new Error("The page has not marked its first render.");
  const calls = performance
    .getEntriesByType("resource")
    .filter(({ name, startTime }) => startTime < renderAt && /\/api\/(?!session)/.test(name))
    .map(({ name, startTime, duration }) => ({ name, startTime, endTime: startTime + duration }));
  return { renderAt, calls };
}

export async function profileOf({ page, milliseconds }: Visit): Promise<Profile> {
  const { renderAt, calls } = await page.evaluate(readTimings);
  const needed = calls.filter(({ endTime }) => endTime < milliseconds);
  const starting = Math.min(renderAt, ...needed.map(({ startTime }) => startTime));
  const answered = Math.max(starting, ...needed.map(({ endTime }) => endTime));
  return {
    starting,
    waiting: answered - starting,
    drawing: milliseconds - answered,
    calls: needed.map(({ name }) => name),
  };
}

/** Runs in the page. */
async function callAndPrint(calls: string[]): Promise<void> {
  const read = async (url: string): Promise<unknown> => {
    const accept = /\/diffs\/\d+\/$/.test(url) ? "text/x-patch" : "application/json";
    return (await fetch(url, { headers: { accept }, cache: "no-store" })).arrayBuffer();
  };
  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  await Promise.all([parsed, ...calls.map(read)]);
  document.body.append(Object.assign(document.createElement("output"), { textContent: "Answered" }));
}

/** The floor: how long a page with no app takes to make these calls and print one word. */
export async function timeBarePage(
  browser: BrowserContext,
  origin: string,
  calls: string[],
): Promise<number> {
  const script = `(${callAndPrint})(${JSON.stringify(calls)})`;
  const { milliseconds, leave } = await visit(browser, `${origin}/_health`, { selector: "output" }, script);
  await leave();
  return milliseconds;
}
