import { keepMarkup, ONE_WORD, readyMadePage, timeBarePage } from "../browser/floor.ts";
import { type Profile, profileOf } from "../browser/profile.ts";
import { forgetData, visit } from "../browser/visit.ts";
import { cost, median, peerTime, speedUp, startTable } from "../report.ts";
import type { Run, Show } from "../run.ts";

type Scene = Show["scenes"][number];

/** One kind of visit, to each interface and to the bare pages. */
type Times = Omit<Profile, "calls"> & { theirs: number; ours: number; callsAlone: number; readyMade: number };

/** A scene's medians for one kind of visit. */
type Result = Times & { title: string; first: boolean; goal: number };

async function visitTheirs(
  { browser, theirs, tidyServer }: Show,
  scene: Scene,
  first: boolean,
): Promise<number> {
  theirs.forgetful = first;
  let total = 0;
  for (const content of scene.theirs) {
    await tidyServer();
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

async function visitEach(show: Show, scene: Scene, first: boolean): Promise<Times> {
  const { browser, ours, tidyServer } = show;
  const theirs = await visitTheirs(show, scene, first);
  if (first) await forgetData(browser, ours.url);
  await tidyServer();
  const tab = await visit(browser, ours.url + scene.path, scene.ours, `(${keepMarkup})()`);
  const { calls, ...profile } = await profileOf(tab);
  const html = await readyMadePage(tab);
  // A first visit is left to load everything, which is what the revisit finds.
  if (first) await tab.settle();
  await tab.leave();
  await tidyServer();
  const callsAlone = await timeBarePage(browser, ours.url, { calls, ...ONE_WORD });
  await tidyServer();
  const readyMade = await timeBarePage(browser, ours.url, { calls, html, content: scene.ours });
  return { ...profile, theirs, ours: tab.milliseconds, callsAlone, readyMade };
}

/** First visits and revisits, turn about. */
async function race(show: Show, scene: Scene, rounds: number): Promise<Result[]> {
  const visits: [Times[], Times[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    for (const [at, times] of visits.entries()) times.push(await visitEach(show, scene, at === 0));
  }
  return visits.map((all, at) => {
    const typical = (name: keyof Times): number => median(all.map((times) => times[name]));
    return {
      title: scene.title,
      first: at === 0,
      goal: scene.goals?.[at] ?? 1,
      theirs: typical("theirs"),
      ours: typical("ours"),
      callsAlone: typical("callsAlone"),
      readyMade: typical("readyMade"),
      starting: typical("starting"),
      waiting: typical("waiting"),
      drawing: typical("drawing"),
    };
  });
}

function printMisses(results: Result[], latency: number): void {
  const row = startTable(
    `The missed goals with ${latency} ms of added latency, in ms`,
    ...["Scene", "Visit", "The goal allows", "Calls alone", "Ready-made", "Starting", "Waiting", "Drawing"],
  );
  for (const { title, first, goal, theirs, ours, ...parts } of results) {
    if (theirs / ours >= goal) continue;
    const { callsAlone, readyMade, starting, waiting, drawing } = parts;
    const times = [callsAlone, readyMade, starting, waiting, drawing].map((time) => cost(time));
    row(title, first ? "first" : "revisit", peerTime(theirs / goal), ...times);
  }
}

/** Page loads, against the server's own pages. */
export async function pages({ show: open, rounds, latencies }: Run): Promise<void> {
  const show = await open();
  // Not counted: the server fills its caches, and the browser stores both interfaces' files.
  for (const scene of show.scenes) await visitEach(show, scene, true);

  for (const latency of latencies) {
    show.ours.latency = show.theirs.latency = latency;
    const row = startTable(
      `Page loads with ${latency} ms of added latency, in ms`,
      ...["Scene", "First: server", "Slipway", "Ratio (goal)", "Revisit: server", "Slipway", "Ratio (goal)"],
    );
    const results: Result[] = [];
    for (const scene of show.scenes) {
      const both = await race(show, scene, rounds);
      row(
        scene.title,
        ...both.flatMap(({ theirs, ours, goal }) => [
          peerTime(theirs),
          cost(ours),
          speedUp(theirs, ours, goal),
        ]),
      );
      results.push(...both);
    }
    printMisses(results, latency);
  }
  show.ours.latency = show.theirs.latency = 0;
}
