import type { Request } from "playwright";
import { type Interface, isCall } from "../browser/rig.ts";
import { forgetData, visit } from "../browser/visit.ts";
import { compare, type Row, type Sample } from "../report.ts";
import { type Run, serverSeconds, takingTurns } from "../run.ts";
import { SCENES, type Scene, type Target } from "../scenes.ts";

type Samples = Record<keyof Scene["goals"], Sample[]>;

const VISIT_NAMES = { firstVisit: "first visit", revisit: "revisit" };

function listCalls(requests: Request[], calls: Request[], address: string, milliseconds: number): void {
  const pageStart = requests[0]?.timing().startTime ?? 0;
  console.error(`\n${address} showed its content at ${Math.round(milliseconds)} ms`);
  for (const call of calls) {
    const { startTime, responseEnd } = call.timing();
    const [from, to] = [0, responseEnd].map((time) => Math.round(startTime - pageStart + time));
    console.error(`  ${from}–${to} ms ${decodeURIComponent(call.url().replace(/^.*?\/api\//, ""))}`);
  }
}

function withoutAnchor(path: string): string {
  return path.replace(/#.*/, "");
}

/** Opens the target in a new tab, and stays until the page has stopped calling. */
async function load({ site, browser, verbose }: Run, side: Interface, target: Target): Promise<Sample> {
  const pages = side.kind === "slipway" ? [{ ...target.slipway, query: "" }] : target.reviewBoard;
  const sample = { milliseconds: 0, serverSeconds: 0, calls: 0 };
  for (const { query = "", ...content } of pages) {
    // The server slows as dead objects pile up, and one load must not pay for another's.
    await site.server.python("import gc\ngc.collect()");
    const before = await serverSeconds(site);
    const address = side.origin + target.path + query;
    const { page, milliseconds, settle } = await visit(browser, address, content);
    const requests = await settle();
    await page.close();
    const calls = requests.filter((request) => isCall(side, request.url()));
    if (verbose) listCalls(requests, calls, address, milliseconds);
    sample.milliseconds += milliseconds;
    sample.serverSeconds += (await serverSeconds(site)) - before;
    sample.calls += calls.length;
  }
  side.lastPath = withoutAnchor(target.path);
  return sample;
}

/** Loads that are not counted: the server fills its caches, and the browser stores files and data. */
async function warmUp(run: Run, side: Interface, target: Target): Promise<void> {
  const quietly = { ...run, verbose: false };
  // The browser keeps a script compiled only after it has run a few times.
  if (side.lastPath === undefined) {
    for (const scene of [SCENES.request, SCENES.small]) await load(quietly, side, scene.target(run.site));
  }
  if (side.lastPath !== withoutAnchor(target.path)) await load(quietly, side, target);
}

async function takeRound(
  run: Run,
  side: Interface,
  scene: Scene,
  target: Target,
  into: Samples,
): Promise<void> {
  const { firstVisit, revisit } = scene.goals;
  if (side.kind === "reviewBoard") {
    // Its pages store no data in the browser, so one load, with every cache warm, stands for both visits.
    const sample = await load(run, side, target);
    into.firstVisit.push(sample);
    into.revisit.push(sample);
    return;
  }
  if (firstVisit || scene.cameFrom) await forgetData(run.browser, side.origin);
  if (firstVisit) into.firstVisit.push(await load(run, side, target));
  if (scene.cameFrom) await load(run, side, scene.cameFrom(run.site));
  if (revisit) into.revisit.push(await load(run, side, target));
}

/** A scene's page loads, in which Slipway and its peer take turns. */
export async function pages(run: Run, scene: Scene): Promise<Row[]> {
  const { site, slipway, peer, rounds } = run;
  const ours: Samples = { firstVisit: [], revisit: [] };
  const theirs: Samples = { firstVisit: [], revisit: [] };
  const sides = peer ? [peer, slipway] : [slipway];

  for (const side of sides) await warmUp(run, side, scene.target(site));
  for (let round = 0; round < rounds; round++) {
    const target = (await scene.news?.(site, round)) ?? scene.target(site);
    for (const side of takingTurns(sides, round)) {
      await takeRound(run, side, scene, target, side === slipway ? ours : theirs);
    }
  }

  return (["firstVisit", "revisit"] as const).flatMap((kind) => {
    const goal = scene.goals[kind];
    if (!goal) return [];
    const title = scene.cameFrom ? scene.title : `${scene.title}, ${VISIT_NAMES[kind]}`;
    return compare(title, ours[kind], theirs[kind], peer?.kind === "reviewBoard" ? goal : undefined);
  });
}
