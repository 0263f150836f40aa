import type { OwnServer } from "../e2e/support/startServer.ts";
import { type Rig, startRig } from "./browser/rig.ts";
import { fetchSources } from "./data/releases.ts";
import type { Scene, Stage, Staged } from "./data/scenes.ts";

/** What every part of the benchmark is given. */
export interface Run {
  server: OwnServer;
  rounds: number;
  latencies: number[];
  /** The chosen scenes on the server, with a browser signed in. Made once for each `scale`. */
  show(scale?: number): Promise<Show>;
}

export interface Show extends Rig {
  scenes: (Scene & Staged)[];
  /** The server slows as dead objects pile up, and one interface must not pay for the other's. */
  tidyServer(): Promise<unknown>;
}

export async function prepareShow(server: OwnServer, chosen: Scene[], scale: number): Promise<Show> {
  const stage: Stage = {
    server,
    sources: await fetchSources(server.handle.python),
    reader: await server.user("reader"),
    team: [await server.user("ann")],
  };
  for (const name of ["bob", "mei", "omar", "zoe"]) stage.team.push(await server.user(name));
  const scenes: Show["scenes"] = [];
  for (const scene of chosen) scenes.push({ ...scene, ...(await scene.stage(stage, scale)) });
  // What seeding leaves in the server's memory would slow it down.
  await server.halt();
  await server.resume();
  const tidyServer = (): Promise<unknown> => server.python("import gc\ngc.collect()");
  return { ...(await startRig(server.url, stage.reader)), scenes, tidyServer };
}
