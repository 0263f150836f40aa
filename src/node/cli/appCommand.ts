import { InvalidArgumentError, Option } from "commander";
import { normalizeServerUrl } from "../../api/address.ts";
import type { AppServer } from "../server/appServer.ts";
import { openBrowser } from "./openBrowser.ts";
import { terminalLine } from "./terminalText.ts";

export const LOOPBACK = "127.0.0.1";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 0xffff) return Number(text);
  throw new InvalidArgumentError("A port is a number from 1 to 65535, or 0 for any free one.");
}

export function portOption(description: string): Option {
  return new Option("--port <number>", description).argParser(parsePort);
}

export function requiredServerOption(description: string): Option {
  return new Option("--server <url>", description).env("SLIPWAY_SERVER").makeOptionMandatory();
}

export function siteAddress(text: string): URL {
  return new URL(normalizeServerUrl(text));
}

/** Aborts on Ctrl-C or a request to stop. Repeats do nothing: npm passes on a Ctrl-C that we also get ourselves. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of STOP_SIGNALS) process.on(name, () => controller.abort());
  return controller.signal;
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener("abort", () => resolve()),
  );
}

/** Serves until told to stop. A server that is down now may be back soon, so that is only a warning. */
export async function runApp(app: AppServer, site: URL, { open }: { open: boolean }): Promise<void> {
  const stop = stopSignal();
  console.log(`Slipway is at ${app.url}\nIt shows ${site.href}. Ctrl-C stops it.`);
  void app.diagnose().then((problem) => {
    if (problem && !stop.aborted) console.error(`Warning: ${terminalLine(problem)}`);
  });
  if (open) await openBrowser(app.url);
  await whenAborted(stop);
  await app.close();
}
