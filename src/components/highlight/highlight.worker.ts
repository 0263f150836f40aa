// The web worker that tokenizes code, one job at a time, so that the page stays responsive.

import type { StateStack } from "shiki/textmate";
import type { Job, JobResult } from "./highlight.ts";
import { tokenize } from "./tokenize.ts";

/** How many jobs' final grammar states are kept. This is enough to scroll through the longest diff. */
const MAX_STATES = 2000;
const endStates = new Map<number, StateStack>();

async function run({ id, lines, language, after }: Job): Promise<JobResult> {
  try {
    const { tokens, state } = await tokenize(lines, language, endStates.get(after ?? 0));
    endStates.set(id, state);
    endStates.delete(id - MAX_STATES);
    return { id, tokens };
  } catch {
    // If the grammar cannot be loaded, the code stays uncoloured.
    return { id, tokens: [] };
  }
}

let queue = Promise.resolve();
self.onmessage = ({ data }: MessageEvent<Job>): void => {
  queue = queue.then(async () => self.postMessage(await run(data)));
};
