// Finds the Chromium that the tests run in, and sets its launch options.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type LaunchOptions } from "playwright";

const PROGRAM_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

// Chromium reads only the last --disable-features option, so this list has to repeat those features from
// Playwright's own list that matter here.
const FEATURES_OFF = [
  // Each new window would load two pages for its address bar, which is most of the cost of opening it.
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup",
  // These call other hosts.
  "AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch",
  // These get in the way of driving a page.
  "AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,PaintHolding,SuppressFullscreenFromUnfocusedView",
  "TcpPortRandomizationWin,ThirdPartyStoragePartitioning",
];

export function findOnPath(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** Chromium without its windows, in which a test starts sooner. The benchmark and the pictures use the whole browser. */
export const HEADLESS_SHELL = "chromium-headless-shell";

/** Returns the browser named in SLIPWAY_BROWSER, or else one on PATH, or else Playwright's own. */
export function findBrowser(preferred: string[] = []): string | undefined {
  const chosen = process.env.SLIPWAY_BROWSER;
  if (chosen) return findOnPath(chosen) ?? chosen;
  return [
    ...[...preferred, ...PROGRAM_NAMES, HEADLESS_SHELL].map(findOnPath),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

export function launchOptions(preferred: string[] = []): LaunchOptions {
  const args = ["--disable-gpu", "--disable-quic", `--disable-features=${FEATURES_OFF.join()}`];
  return { executablePath: findBrowser(preferred), args };
}
