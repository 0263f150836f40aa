/** Finds a Slipway that already shows a server: the team's, or one that the user is running. */
import { sep } from "node:path";
import { parseRequestAddress } from "../../../domain/address.ts";
import type { Settings } from "../../config/settings.ts";
import { findTeamApp, isSameSite } from "../shared/appLinks.ts";
import { type RunningApp, runningApps } from "../shared/runningApps.ts";
import { confirmForBrowser } from "../shared/serverAccess.ts";
import type { Terminal } from "../shared/terminal.ts";
import { pageInApp } from "./target.ts";

/** Asks first if only a clone names it. With nobody to ask, such an address is not used. */
export async function agreedTeamApp(
  settings: Settings,
  serverUrl: string | undefined,
  terminal: Terminal,
): Promise<string | undefined> {
  const app = await findTeamApp(settings, serverUrl);
  if (!app?.unconfirmedIn) return app?.url;
  if (terminal.canPrompt) {
    const clone = { source: app.unconfirmedIn, folder: process.cwd() };
    return confirmForBrowser({ address: app.url, clone }, settings, terminal);
  }
  terminal.warn(`SLIPWAY_URL is not used: only ${app.unconfirmedIn} names ${app.url}.`);
  return undefined;
}

/** Prefers one that was started in or around this folder, since it posts and lands in that work tree. */
export function runningAppFor(serverUrl: string, running: RunningApp[]): RunningApp | undefined {
  const showing = running.filter(({ site }) => isSameSite(site, serverUrl));
  const [closest] = showing
    .filter(({ folder }) => (process.cwd() + sep).startsWith(folder + sep))
    .sort((a, b) => b.folder.length - a.folder.length);
  return closest ?? showing[0];
}

/** Moves the address of a request's page to a running Slipway, if there is one. It may then hold the bridge's secret. */
export async function inRunningApp(serverUrl: string, serverAddress: string): Promise<string> {
  const app = runningAppFor(serverUrl, await runningApps());
  const site = parseRequestAddress(serverAddress)?.site;
  return app && site ? pageInApp(app.url, serverAddress.slice(site.length)) : serverAddress;
}
