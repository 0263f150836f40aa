import { packagePath } from "../../src/node/packagePath.ts";
import { serve } from "../browser/rig.ts";
import { median, type Row, roundUp, withGoal } from "../report.ts";
import type { Run } from "../run.ts";

const GOAL = 3;
const CALLS_PER_ROUND = 60;

async function timeCall(url: string): Promise<number> {
  const start = performance.now();
  const response = await fetch(url, { headers: { accept: "application/json" } });
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return performance.now() - start;
}

/** The same call straight to the server and through `slipway serve`, taking turns. */
export async function proxy({ site: { server }, rounds }: Run): Promise<Row[]> {
  const app = await serve(packagePath(), server.url);
  const [direct, proxied]: [number[], number[]] = [[], []];
  try {
    while (direct.length < rounds * CALLS_PER_ROUND) {
      direct.push(await timeCall(`${server.url}api/session/`));
      proxied.push(await timeCall(`${app.url}_rb/api/session/`));
    }
  } finally {
    await app.stop();
  }
  const added = median(proxied) - median(direct);
  return [
    {
      title: "Added to a call by the proxy",
      slipway: withGoal(`${roundUp(added, 1)} ms`, `${GOAL} ms`, added < GOAL),
    },
  ];
}
