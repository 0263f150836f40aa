// The web worker that reads files of calls and keeps their counts, so that a long log does not freeze the page.

import { CallLog } from "../../../domain/policy/calls/callLog.ts";
import { type CallFile, readCalls } from "../../../domain/policy/calls/readCalls.ts";
import { type CallReport, reportCalls } from "../../../domain/policy/calls/report.ts";
import { readPolicy } from "../../../domain/policy/policy.ts";

/** A gzipped chunk is unpacked whole, and can grow a thousand times. */
const CHUNK_BYTES = 128 * 1024;

export interface Question {
  filter: string;
  /** Undefined while the policy has errors. */
  policyText: string | undefined;
}

/** The files come once, and then any number of questions about them. */
export type ToWorker = { files: File[] } | { question: Question };

export interface FromWorker {
  /** How much of the files has been read, in whole percent. */
  percent?: number;
  answer?: Question & { report: CallReport };
  error?: string;
}

let log: CallLog | undefined;
let waiting: Question | undefined;

function send(message: FromWorker): void {
  self.postMessage(message);
}

function answer(): void {
  if (!log || !waiting) return;
  const { filter, policyText } = waiting;
  const policy = policyText === undefined ? undefined : readPolicy(policyText);
  send({ answer: { ...waiting, report: reportCalls(log, filter, policy) } });
  waiting = undefined;
}

async function read(files: File[]): Promise<void> {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let [done, sent] = [0, 0];
  async function* withProgress(file: File): CallFile["chunks"] {
    for (let start = 0; start < file.size; start += CHUNK_BYTES) {
      const chunk = new Uint8Array(await file.slice(start, start + CHUNK_BYTES).arrayBuffer());
      yield chunk;
      done += chunk.length;
      const percent = Math.floor((100 * done) / total);
      if (percent > sent) send({ percent });
      sent = percent;
    }
  }
  const counted = new CallLog();
  for (const file of files)
    await readCalls({ name: file.name, size: file.size, chunks: withProgress(file) }, counted);
  log = counted;
  answer();
}

self.onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  if ("files" in data) {
    read(data.files).catch((error: Error) => send({ error: error.message }));
  } else {
    waiting = data.question;
    // Waiting a turn skips the questions that quick typing has already replaced.
    setTimeout(answer);
  }
};
