import type { Page } from "playwright";
import { heapMegabytes, visit } from "../browser/visit.ts";
import type { Scene } from "../data/scenes.ts";
import { cost, startTable, verdict } from "../report.ts";
import type { Run } from "../run.ts";

const LONGEST_TASK = 50;
const LARGEST_HEAP = 150;
const TEXT = "sample change 1: could this be *empty* here?";
/** A quick typist's pause between keys. */
const KEY_DELAY = 50;

/** Leaves the focus where the scene takes text. */
const OPEN_FIELD: Record<Scene["kind"], (page: Page) => Promise<void>> = {
  inbox: (page) => page.getByRole("searchbox").click(),
  async conversation(page) {
    await page.getByRole("button", { name: "Reply" }).nth(1).click();
    await page.getByRole("textbox", { name: "Reply" }).focus();
  },
  async diff(page) {
    await page
      .getByRole("button", { name: /^Line \d+, new side/ })
      .nth(10)
      .click();
    await page.getByRole("textbox", { name: "Comment" }).focus();
  },
};

/** Elements and text nodes. */
function countNodes(): number {
  const walker = document.createTreeWalker(document);
  let count = 0;
  while (walker.nextNode()) count++;
  return count;
}

/** Runs in the page, without a locator: Playwright's own search would be the longest task. */
function dragTo(share: number): void {
  let scroller = document.elementFromPoint(innerWidth / 2, innerHeight / 2);
  const scrolls = (element: Element): boolean =>
    element.scrollHeight > element.clientHeight && /auto|scroll/.test(getComputedStyle(element).overflowY);
  while (scroller && !scrolls(scroller)) scroller = scroller.parentElement;
  if (!scroller) throw new Error("Nothing scrolls in the middle of the page.");
  scroller.scrollTo(0, scroller.scrollHeight * share);
}

/** Turns the wheel, drags the scroll bar from end to end, and steps by keys. Gives the most nodes seen. */
async function scrollAbout(page: Page, kind: Scene["kind"]): Promise<number> {
  const frame = (): Promise<unknown> => page.evaluate(() => new Promise(requestAnimationFrame));
  let nodes = 0;
  await page.mouse.move(800, 500);
  for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(0, 120).then(frame);
  for (let step = 0; step <= 24; step++) {
    await page.evaluate(dragTo, 1 - step / 24);
    // Long enough for the syntax colours, which are most of a diff's nodes.
    await page.waitForTimeout(step % 4 === 0 ? 400 : 0).then(frame);
    nodes = Math.max(nodes, await page.evaluate(countNodes));
  }
  for (const key of "j".repeat(40) + (kind === "diff" ? "n]".repeat(10) : ""))
    await page.keyboard.press(key).then(frame);
  return nodes;
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds by the clock. */
  dur?: number;
  args?: { name?: string };
}

/** The longest task on a page's main thread while `act` runs, in milliseconds. */
async function longestTask(page: Page, act: () => Promise<unknown>): Promise<number> {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await act();
  const events: TraceEvent[] = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const thread = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const main = new Set(events.filter((event) => event.args?.name === "CrRendererMain").map(thread));
  const tasks = events.filter((event) => event.name === "RunTask" && main.has(thread(event)));
  if (tasks.length === 0) throw new Error("The trace has no tasks.");
  return tasks.reduce((most, { dur = 0 }) => Math.max(most, dur), 0) / 1000;
}

/** Scrolling and typing in each scene, once it has loaded. */
export async function smoothness({ show }: Run): Promise<void> {
  const { browser, ours, scenes } = await show();
  const row = startTable(
    `Longest task, in ms (goal: ${LONGEST_TASK} at most), and heap, in MB (goal: under ${LARGEST_HEAP})`,
    ...["Scene", "Scrolling", "Typing", "Heap", "Most nodes"],
  );
  for (const scene of scenes.filter((scene) => !scene.ours.scrollToEnd)) {
    const { page, settle, leave } = await visit(browser, ours.url + scene.path, scene.ours);
    await settle();
    let nodes = 0;
    const scrolling = await longestTask(page, async () => (nodes = await scrollAbout(page, scene.kind)));
    const heap = await heapMegabytes(page);
    await OPEN_FIELD[scene.kind](page);
    await settle();
    const typing = await longestTask(page, () => page.keyboard.type(TEXT, { delay: KEY_DELAY }));
    const tasks = [scrolling, typing].map((task) => verdict(cost(task), task <= LONGEST_TASK));
    row(scene.title, ...tasks, verdict(cost(heap), heap < LARGEST_HEAP), nodes);
    await leave();
  }
}
