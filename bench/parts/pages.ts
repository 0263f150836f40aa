import { forgetData, visit } from "../browser/visit.ts";
import { cost, median, peerTime, speedUp, startTable } from "../report.ts";
import type { Run, Show } from "../run.ts";

type Scene = Show["scenes"][number];

async function visitTheirs({ browser, theirs }: Show, scene: Scene, first: boolean): Promise<number> {
  theirs.forgetful = first;
  let total = 0;
  for (const content of scene.theirs) {
    const { milliseconds, leave } = await visit(
      browser,
      theirs.url + scene.path + (content.query ?? ""),
      content,
    );
    await leave();
    total += milliseconds;
  }
  return total;
}

async function visitOurs({ browser, ours }: Show, scene: Scene, first: boolean): Promise<number> {
  if (first) await forgetData(browser, ours.url);
  const { milliseconds, settle, leave } = await visit(browser, ours.url + scene.path, scene.ours);
  // A first visit is left to load everything, which is what the revisit finds.
  if (first) await settle();
  await leave();
  return milliseconds;
}

/** A first visit and a revisit of each interface, turn about. */
async function round(show: Show, scene: Scene): Promise<number[]> {
  const times: number[] = [];
  for (const first of [true, false]) {
    times.push(await visitTheirs(show, scene, first), await visitOurs(show, scene, first));
  }
  return times;
}

/** Page loads, against the server's own pages. */
export async function pages({ show: open, rounds, latencies }: Run): Promise<void> {
  const show = await open();
  // Not counted: the server fills its caches, and the browser stores both interfaces' files.
  for (const scene of show.scenes) {
    await visitTheirs(show, scene, true);
    await visitOurs(show, scene, true);
  }

  for (const latency of latencies) {
    show.ours.latency = show.theirs.latency = latency;
    const row = startTable(
      `Page loads with ${latency} ms of added latency, in ms`,
      ...["Scene", "First: server", "Slipway", "Ratio (goal)", "Revisit: server", "Slipway", "Ratio (goal)"],
    );
    for (const scene of show.scenes) {
      const results: number[][] = [];
      while (results.length < rounds) results.push(await round(show, scene));
      const cells = (scene.goals ?? []).flatMap((goal, at) => {
        const [theirs = 0, ours = 0] = [0, 1].map((side) =>
          median(results.map((times) => times[2 * at + side] ?? NaN)),
        );
        return [peerTime(theirs), cost(ours), speedUp(theirs, ours, goal)];
      });
      row(scene.title, ...cells);
    }
  }
  show.ours.latency = show.theirs.latency = 0;
}
