import { serve } from "../browser/rig.ts";
import { cost, median, startTable, verdict } from "../report.ts";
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

/** The same call straight to the server and through `slipway serve`, turn about. */
export async function proxy({ server, rounds }: Run): Promise<void> {
  const app = await serve(server.url);
  const row = startTable(`The proxy, in ms (goal: adds under ${GOAL})`, "Call", "Direct", "Proxied", "Added");
  try {
    for (const path of ["api/session/", "api/"]) {
      const [direct, proxied]: [number[], number[]] = [[], []];
      while (direct.length < rounds * CALLS_PER_ROUND) {
        direct.push(await timeCall(server.url + path));
        proxied.push(await timeCall(`${app.url}_rb/${path}`));
      }
      const added = median(proxied) - median(direct);
      row(
        `\`${path}\``,
        median(direct).toFixed(1),
        cost(median(proxied), 1),
        verdict(cost(added, 1), added < GOAL),
      );
    }
  } finally {
    await app.stop();
  }
}
