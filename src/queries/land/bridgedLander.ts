import type { Lander } from "../../workflows/land/lander.ts";
import { callBridge } from "../bridge.ts";

/** The work tree behind this page. */
export const bridgedLander: Lander = {
  survey: (route) => callBridge("surveyLanding", route),
  land: (job, control) => callBridge(job.dryRun ? "dryRunLanding" : "land", job, control),
  push: (destination) => callBridge("push", { destination }),
  deleteBranch: (branch) => callBridge("deleteBranch", branch),
};
