import type { StateStack } from "shiki/textmate";
import type { Job, JobResult } from "./highlight.ts";
import { tokenize } from "./tokenize.ts";

/** Enough for the longest diff to be read from top to bottom. */
const MAX_STATES = 2000;
const endStates = new Map<number, StateStack>();

async function run({ id, lines, language, after }: Job): Promise<JobResult> {
  try {
    const { tokens, state } = await tokenize(lines, language, endStates.get(after ?? 0));
    endStates.set(id, state);
    endStates.delete(id - MAX_STATES);
    return { id, tokens };
  } catch {
    // A grammar that cannot be fetched leaves the code plain.
    return { id, tokens: [] };
  }
}

let queue = Promise.resolve();
self.onmessage = ({ data }: MessageEvent<Job>): void => {
  queue = queue.then(async () => self.postMessage(await run(data)));
};
