import type { Visit } from "./visit.ts";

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
