import type { BrowserContext } from "playwright";
import type { Interface } from "./browser/rig.ts";
import type { Site } from "./data/site.ts";
import type { Row } from "./report.ts";

/** What every part of the benchmark is given. */
export interface Run {
  site: Site;
  browser: BrowserContext;
  slipway: Interface;
  /** What Slipway is compared with: Review Board's own pages, another build, or nothing. */
  peer?: Interface;
  /** The other build's folder, where the peer is one. */
  peerCheckout?: string;
  rounds: number;
  /** Lists each page load's calls. */
  verbose: boolean;
}

/** One name on the command line. */
export type Part = (run: Run) => Promise<Row[]>;

/** The processor time that the server and the programs that it ran have used so far, in seconds. */
export function serverSeconds({ server }: Site): Promise<number> {
  return server.python(
    "import os, time\nused = os.times()\nresult = time.process_time() + used[2] + used[3]",
  );
}

/** Reverses the order in every other round, so that neither side always follows the other. */
export function takingTurns<Side>(sides: Side[], round: number): Side[] {
  return round % 2 === 0 ? sides : sides.toReversed();
}
