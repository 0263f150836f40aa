// Scrolls through large diffs on a real server. Build first, then: npx jiti bench/diff.ts [SCENE]
// It fails if a scene breaks the viewer's promises: one call, under 3,000 nodes, no task over 50 ms.
import { cpus, loadavg, tmpdir } from "node:os";
import { chromium, type Page } from "playwright";
import { launchOptions } from "../e2e/support/browser.ts";
import { runAtHome, SLIPWAY, whenServing } from "../e2e/support/commands.ts";
import { startServer } from "../e2e/support/startServer.ts";
import { scenes } from "./diffScenes.ts";

/** Elements and text nodes. */
function countNodes(): number {
  const walker = document.createTreeWalker(document);
  let count = 0;
  while (walker.nextNode()) count++;
  return count;
}

/** Turns the wheel, drags the scroll bar from end to end, and steps by keys. Gives the most nodes seen. */
async function scrollAbout(page: Page): Promise<number> {
  const frame = (): Promise<unknown> => page.evaluate(() => new Promise(requestAnimationFrame));
  let nodes = 0;
  await page.mouse.move(800, 500);
  for (let turn = 0; turn < 100; turn++) await page.mouse.wheel(0, 120).then(frame);
  for (let step = 0; step <= 40; step++) {
    await page
      .getByRole("region", { name: "Code", exact: true })
      .evaluate((code, share) => code.scrollTo(0, code.scrollHeight * share), 1 - step / 40);
    // Long enough for the syntax colours, which are most of the nodes.
    await page.waitForTimeout(step % 4 === 0 ? 400 : 0).then(frame);
    nodes = Math.max(nodes, await page.evaluate(countNodes));
  }
  for (const key of "j".repeat(60) + "n]".repeat(10)) await page.keyboard.press(key).then(frame);
  return nodes;
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds by the clock, and on the processor. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

function longestTask(trace: Buffer): { clock: number; processor: number } {
  const events: TraceEvent[] = JSON.parse(trace.toString()).traceEvents;
  const thread = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const main = new Set(events.filter((event) => event.args?.name === "CrRendererMain").map(thread));
  const tasks = events.filter((event) => event.name === "RunTask" && main.has(thread(event)));
  if (tasks.length === 0) throw new Error("The trace has no tasks.");
  const longest = (field: "dur" | "tdur"): number =>
    Math.round(tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1000);
  return { clock: longest("dur"), processor: longest("tdur") };
}

const server = await startServer({ siteconfig: { diffviewer_max_diff_size: 0 } });
const app = await whenServing(
  runAtHome(tmpdir(), process.execPath, [SLIPWAY, "serve", "--server", server.url, "--port", "0"]),
);
const browser = await chromium.launch(launchOptions());
try {
  const [author, reviewer] = [await server.user("ann"), await server.user("bob")];
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.request.get(new URL("/_rb/api/session/", app.url).href, { headers: reviewer.api.headers });
  let calls = 0;
  page.on("request", (request) => {
    if (/\/diffs\/\d/.test(request.url())) calls++;
  });

  const results: Record<string, Record<string, number>> = {};
  for (const { title, before, after } of await scenes(server)) {
    if (!title.includes(process.argv[2] ?? "")) continue;
    const request = await server.change(author, before, after);
    const patch = Buffer.from((await request.repository?.diff()) ?? []).toString();
    calls = 0;
    await page.goto(new URL(`/r/${request.id}/diff/`, app.url).href);
    await page.locator("[data-row] code span").first().waitFor();
    await page.waitForLoadState("networkidle");
    await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
    const nodes = await scrollAbout(page);
    const task = longestTask(await browser.stopTracing());
    const heap = await (await page.context().newCDPSession(page)).send("Runtime.getHeapUsage");
    results[title] = {
      "changed lines": patch.match(/^[-+](?![-+]{2} )/gm)?.length ?? 0,
      calls,
      nodes,
      "longest task, ms": task.clock,
      "on the processor": task.processor,
      "heap, MB": Math.round(heap.usedSize / 1e6),
    };
    if (calls !== 1 || nodes >= 3000 || task.processor > 50) process.exitCode = 1;
  }
  console.table(results);
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}`);
} finally {
  await browser.close();
  await app.stop();
  await server.stop();
}
