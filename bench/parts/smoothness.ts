import type { Page } from "playwright";
import { visit } from "../browser/visit.ts";
import { changeOf, fetchSources, newFileOf } from "../data/releases.ts";
import type { Site } from "../data/site.ts";
import { type Row, roundUp, withGoal } from "../report.ts";
import type { Run } from "../run.ts";
import { diff, SCENES, type Target } from "../scenes.ts";

const LONGEST_TASK = 50;
const LARGEST_HEAP = 150;
const MOST_DIFF_NODES = 3000;
const TEXT = "sample change 1: could this be *empty* here?";
/** A quick typist's pause between keys. */
const KEY_DELAY = 50;

type PageKind = "inbox" | "conversation" | "diff";

/** Leaves the focus where the scene takes text. */
const OPEN_FIELD: Record<PageKind, (page: Page) => Promise<void>> = {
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
async function scrollAbout(page: Page, kind: PageKind): Promise<number> {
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

/** The page's script heap and its byte arrays, garbage included. */
async function heapMegabytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  return (usedSize + backingStorageSize) / 1e6;
}

/** The last two are the sizes at which the diff viewer promises to stay smooth. */
async function pagesToTry(site: Site): Promise<[title: string, kind: PageKind, target: Target][]> {
  const { server, author } = site;
  const sources = await fetchSources(server.handle.python);
  const [manyFiles, longFile] = [changeOf(sources, 100, 1500, 10), newFileOf(sources, 30_000)];
  return [
    ["Inbox of 2,000 requests", "inbox", SCENES.inbox.target()],
    ["60 reviews, 360 comments", "conversation", SCENES.threads.target(site)],
    ["72 files, 11,000 lines", "diff", SCENES.large.target(site)],
    ["1,000 files", "diff", diff(await server.change(author, manyFiles.before, manyFiles.after))],
    ["One 30,000-line file", "diff", diff(await server.change(author, longFile.before, longFile.after))],
  ];
}

/** Scrolling and typing in the largest pages, once they have loaded. Each figure is from one pass. */
export async function smoothness({ site, browser, slipway }: Run): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [title, kind, target] of await pagesToTry(site)) {
    const add = (what: string, figure: number, most: number): void => {
      rows.push({
        title: `${title}: ${what}`,
        slipway: withGoal(roundUp(figure), String(most), figure <= most),
      });
    };
    const { page, settle } = await visit(browser, slipway.origin + target.path, target.slipway);
    await settle();
    let nodes = 0;
    const scrolling = await longestTask(page, async () => (nodes = await scrollAbout(page, kind)));
    add("longest task while scrolling, ms", scrolling, LONGEST_TASK);
    add("heap, MB", await heapMegabytes(page), LARGEST_HEAP);
    if (kind === "diff") add("most nodes", nodes, MOST_DIFF_NODES);
    await OPEN_FIELD[kind](page);
    await settle();
    const typing = await longestTask(page, () => page.keyboard.type(TEXT, { delay: KEY_DELAY }));
    add("longest task while typing, ms", typing, LONGEST_TASK);
    await page.close();
  }
  return rows;
}
