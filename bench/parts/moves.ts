import { forgetData, paintedAt, type Visit, visit, watchFor } from "../browser/visit.ts";
import type { Content } from "../data/scenes.ts";
import { cost, median, startTable, verdict } from "../report.ts";
import type { Run } from "../run.ts";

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

async function intoRow(tab: Visit, round: number): Promise<number> {
  // Every other row has a review.
  const link = tab.page.getByRole("link", { name: `Sample change ${2 * round + 1}:` });
  const href = await link.getAttribute("href");
  // Fails where nothing is loaded ahead, which would be another measurement.
  await Promise.all([tab.page.waitForResponse(`**/review-requests/${href?.split("/")[2]}/?*`), link.hover()]);
  const click = `document.querySelector('a[href="${href}"]').click()`;
  const time = await timeMove(tab, { selector: "[data-thread] p" }, click);
  await tab.page.goBack();
  return time;
}

/** Moving inside the app to something seen or prefetched. */
export async function moves({ show, rounds }: Run): Promise<void> {
  const { browser, ours, scenes } = await show();
  await forgetData(browser, ours.url);
  const row = startTable(`Moving inside the app, in ms (goal: under ${GOAL})`, "To", "Median", "Slowest");
  const report = async (title: string, move: (round: number) => Promise<number>): Promise<void> => {
    const times: number[] = [];
    while (times.length < rounds) times.push(await move(times.length));
    row(title, verdict(cost(median(times)), median(times) < GOAL), cost(Math.max(...times)));
  };
  for (const scene of scenes.filter((scene) => !scene.ours.scrollToEnd)) {
    const tab = await visit(browser, ours.url + scene.path, scene.ours);
    await report(scene.title, () => backTo(tab, scene.ours));
    if (scene.kind === "inbox") await report("A prefetched request", (round) => intoRow(tab, round));
    await tab.leave();
  }
}
