import { useEffect, useState } from "react";
import type { CallReport } from "../../../domain/policy/calls/report.ts";
import type { FromWorker, Question, ToWorker } from "./calls.worker.ts";

/** Typing calls by hand makes a new file at each key. */
const START_DELAY_MS = 100;

/** A file of this size is read at once, so the last report can stay on show and the page does not flicker. */
const QUICK_BYTES = 100_000;

export interface CallReportState {
  /** The last report, which stays on show while the next one is made. */
  report?: CallReport;
  /** Whether `report` is about these files, this filter and this policy. */
  isCurrent: boolean;
  percent: number;
  error?: string;
}

/** Reads the files in a worker, and keeps a report on them up to date. Nothing leaves the browser or is stored. */
export function useCallReport(files: File[], { filter, policyText }: Question): CallReportState {
  const [worker, setWorker] = useState<Worker>();
  const [state, setState] = useState<FromWorker & { files?: File[] }>({});
  const [lastReport, setLastReport] = useState<CallReport>();

  useEffect(() => {
    if (files.length === 0) return setLastReport(undefined);
    let started: Worker | undefined;
    const take = (news: FromWorker): void => {
      setState((before) => ({ ...(before.files === files && before), ...news, files }));
      if (news.percent === undefined) setLastReport(news.answer?.report);
    };
    const timer = setTimeout(() => {
      started = new Worker(new URL("./calls.worker.ts", import.meta.url), { type: "module" });
      started.onmessage = ({ data }: MessageEvent<FromWorker>): void => take(data);
      started.onerror = (): void =>
        take({ error: "Could not start reading. Check your connection, then try again." });
      started.postMessage({ files } satisfies ToWorker);
      setWorker(started);
    }, START_DELAY_MS);
    return () => {
      clearTimeout(timer);
      started?.terminate();
    };
  }, [files]);

  useEffect(
    () => worker?.postMessage({ question: { filter, policyText } } satisfies ToWorker),
    [worker, filter, policyText],
  );

  const { answer, percent = 0, error } = state.files === files ? state : ({} as FromWorker);
  const isCurrent = answer?.filter === filter && answer.policyText === policyText;
  const isQuick = files.length === 1 && files.every(({ size }) => size < QUICK_BYTES);
  return { report: isQuick ? lastReport : answer?.report, isCurrent, percent, error };
}
