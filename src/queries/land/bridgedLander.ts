import type { Lander } from "../../workflows/land/lander.ts";
import { callBridge } from "../bridge.ts";

/** A `Lander` that forwards each operation to the Node program. */
export const bridgedLander: Lander = {
  survey: (route) => callBridge("surveyLanding", route),
  land: (job, control) => callBridge(job.dryRun ? "dryRunLanding" : "land", job, control),
  push: (destination) => callBridge("push", { destination }),
  deleteBranch: (branch) => callBridge("deleteBranch", branch),
};
