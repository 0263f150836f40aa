import { cost, median } from "./report.ts";

function timeFixedWork(): number {
  const start = performance.now();
  const objects = new Map<number, object>();
  for (let at = 0; at < 1_000_000; at++) objects.set(at % 50_000, { at, name: `a${at}` });
  return performance.now() - start;
}

function yardstick(): string {
  return cost(median(Array.from({ length: 7 }, timeFixedWork)));
}

/** A shared host's speed changes by the minute, and neither its load nor its stolen time shows that. */
export async function withYardstick(measure: () => Promise<void>): Promise<void> {
  const before = yardstick();
  await measure();
  console.log(`\nYardstick: ${before} ms before, ${yardstick()} ms after.`);
}
