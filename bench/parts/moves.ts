import { type Content, paintedAt, watchFor } from "../browser/content.ts";
import { forgetData, type Visit, visit } from "../browser/visit.ts";
import { median, type Row, roundUp, withGoal } from "../report.ts";
import type { Run } from "../run.ts";
import { SCENES } from "../scenes.ts";

const GOAL = 100;

/** `move` is a statement for the page. */
async function timeMove({ page, settle }: Visit, content: Content, move: string): Promise<number> {
  await settle();
  await page.evaluate(watchFor, content);
  const start = await page.evaluate<number>(`{ const start = performance.now(); ${move}; start }`);
  return (await paintedAt(page)) - start;
}

async function backTo(tab: Visit, content: Content): Promise<number> {
  await tab.settle();
  await tab.page.getByRole("link", { name: "Tokens", exact: true }).click();
  await tab.page.locator(content.selector).first().waitFor({ state: "detached" });
  return timeMove(tab, content, "history.back()");
}

/** Opens a row on which the pointer has rested. */
async function intoRow(tab: Visit, round: number): Promise<number> {
  // Every other row has a review.
  const link = tab.page.getByRole("link", { name: `Sample change ${2 * round + 1}:` });
  const click = `document.querySelector('a[href="${await link.getAttribute("href")}"]').click()`;
  await link.hover();
  const time = await timeMove(tab, { selector: 'main [id^="review"]' }, click);
  await tab.page.goBack();
  return time;
}

/** Moving inside the app to something seen or prefetched. */
export async function moves({ site, browser, slipway, rounds }: Run): Promise<Row[]> {
  const rows: Row[] = [];
  async function measure(title: string, move: (round: number) => Promise<number>): Promise<void> {
    const times: number[] = [];
    while (times.length < rounds) times.push(await move(times.length));
    const time = median(times);
    rows.push({ title, slipway: withGoal(`${roundUp(time)} ms`, `${GOAL} ms`, time < GOAL) });
  }

  await forgetData(browser, slipway.origin);
  for (const scene of [
    SCENES.inbox,
    SCENES.request,
    SCENES.threads,
    SCENES.small,
    SCENES.large,
    SCENES.long,
  ]) {
    const { path, slipway: content } = scene.target(site);
    const tab = await visit(browser, slipway.origin + path, content);
    await measure(`${scene.title}, going back inside the app`, () => backTo(tab, content));
    if (scene === SCENES.inbox)
      await measure("Prefetched request, from its row", (round) => intoRow(tab, round));
    await tab.page.close();
  }
  return rows;
}
