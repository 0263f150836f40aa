import type { Language } from "./languages.ts";
import type { Token } from "./tokens.ts";

export interface Job {
  id: number;
  lines: string[];
  language: Language;
  /** The ID of the job that highlighted the lines just before these. */
  after?: number;
}

export interface JobResult {
  id: number;
  tokens: Token[][];
}

let worker: Worker | undefined;
let lastJobId = 0;
const waiting = new Map<number, (tokens: Token[][]) => void>();

function startWorker(): Worker {
  const started = new Worker(new URL("./highlight.worker.ts", import.meta.url), { type: "module" });
  started.onmessage = ({ data }: MessageEvent<JobResult>): void => {
    waiting.get(data.id)?.(data.tokens);
    waiting.delete(data.id);
  };
  started.onerror = (): void => {
    worker = undefined;
    for (const resolve of waiting.values()) resolve([]);
    waiting.clear();
  };
  return started;
}

/** Highlights lines in a worker, which starts on first use. If the worker fails, the result has no tokens. */
export function highlightLines(
  lines: string[],
  language: Language,
  after?: number,
): { id: number; tokens: Promise<Token[][]> } {
  const id = ++lastJobId;
  worker ??= startWorker();
  worker.postMessage({ id, lines, language, after } satisfies Job);
  return { id, tokens: new Promise((resolve) => waiting.set(id, resolve)) };
}
