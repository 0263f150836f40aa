import { forgetData, heapMegabytes, visit } from "../browser/visit.ts";
import { cost, median, startTable, verdict } from "../report.ts";
import type { Run, Show } from "../run.ts";

const SCALE = 10;
/** A large scene keeps the server busy for a minute, so this part takes fewer rounds. */
const MOST_ROUNDS = 3;

/** A first visit, a revisit, and the heap once everything has loaded. */
async function measure(
  { browser, ours }: Show,
  scene: Show["scenes"][number],
  rounds: number,
): Promise<number[]> {
  const open = (): ReturnType<typeof visit> => visit(browser, ours.url + scene.path, scene.ours);
  const medianVisit = async (first: boolean): Promise<number> => {
    const times: number[] = [];
    while (times.length < rounds) {
      if (first) await forgetData(browser, ours.url);
      const { milliseconds, leave } = await open();
      await leave();
      times.push(milliseconds);
    }
    return median(times);
  };
  await forgetData(browser, ours.url);
  const { page, settle, leave } = await open();
  await settle();
  await page.locator('[aria-busy="true"]').first().waitFor({ state: "detached", timeout: 0 });
  const heap = await heapMegabytes(page);
  await leave();
  const again = await medianVisit(false);
  return [await medianVisit(true), again, heap];
}

/** Slipway alone, on each scene at its own size and at ten times that. */
export async function growth({ show, rounds }: Run): Promise<void> {
  const count = Math.min(rounds, MOST_ROUNDS);
  const small = await show();
  const before: number[][] = [];
  for (const scene of small.scenes) before.push(await measure(small, scene, count));

  const large = await show(SCALE);
  const row = startTable(
    `At ${SCALE} times the size (goal: at most ${SCALE} times the cost)`,
    ...["Scene", "First visit, ms", "Revisit, ms", "Heap, MB"],
  );
  for (const [index, scene] of large.scenes.entries()) {
    const cells = (await measure(large, scene, count)).map((figure, at) => {
      const factor = figure / (before[index]?.[at] ?? NaN);
      return verdict(`${cost(figure)} (${cost(factor, 1)}×)`, factor <= SCALE);
    });
    row(scene.title, ...cells);
  }
}
