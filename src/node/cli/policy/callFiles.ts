// The --calls and --client options, which `policy check` and `policy learn` share.

import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Command } from "commander";
import { CallLog } from "../../../domain/policy/calls/callLog.ts";
import { type CallFile, readCalls } from "../../../domain/policy/calls/readCalls.ts";
import { type CallReport, describeUnreadable, reportCalls } from "../../../domain/policy/calls/report.ts";
import type { Policy } from "../../../domain/policy/policy.ts";
import { listInWords } from "../../../domain/policy/words.ts";
import { READ_FAILURES } from "../../config/readTextFile.ts";

const MAX_NAMED_CLIENTS = 5;

export interface CallOptions {
  calls?: string[];
  client?: string;
}

export function addCallOptions(command: Command): Command {
  return command
    .option(
      "--calls <file>",
      "an access log, a HAR file or a list of calls, gzipped or not; may be repeated",
      (path: string, paths: string[] = []) => [...paths, path],
    )
    .option("--client <words>", "of those calls, only the ones from this address, user or program");
}

async function* chunksOfFile(path: string): CallFile["chunks"] {
  try {
    yield* path === "-" ? process.stdin : createReadStream(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(
      (READ_FAILURES[code] ?? message).replace(/^./, (first) => first.toUpperCase()).concat("."),
    );
  }
}

function whyNoCalls(log: CallLog, filter: string | undefined): string {
  const { clients, unreadable } = reportCalls(log);
  const names = clients.map(({ name }) => `"${name}"`).slice(0, MAX_NAMED_CLIENTS);
  if (names.length > 0)
    return `No API call is from "${filter}". The busiest clients are ${listInWords(names)}.`;
  return `Found no calls to Review Board's API.${unreadable.count > 0 ? ` ${describeUnreadable(unreadable)}` : ""}`;
}

/** Throws if no call is selected, since every policy would pass a check against none. */
export async function reportCallFiles(
  { calls = [], client }: CallOptions,
  policy?: Policy,
): Promise<CallReport> {
  const log = new CallLog();
  for (const path of calls) {
    const size = (await stat(path).catch(() => undefined))?.size;
    await readCalls({ name: path === "-" ? "<stdin>" : path, size, chunks: chunksOfFile(path) }, log);
  }
  const report = reportCalls(log, client, policy);
  if (report.count === 0) throw new Error(whyNoCalls(log, client));
  return report;
}
