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

/** Aborts on Ctrl-C, SIGTERM or SIGHUP. Repeats are ignored, because under npm one Ctrl-C reaches us twice. */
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

/** Serves until stopped. An unreachable Review Board only causes a warning, since it may be back soon. */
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
