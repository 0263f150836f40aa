import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type LaunchOptions } from "playwright";

const PROGRAM_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export function findOnPath(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** The browser named in SLIPWAY_BROWSER, one on PATH, or Playwright's own. */
export function findBrowser(): string | undefined {
  const chosen = process.env.SLIPWAY_BROWSER;
  if (chosen) return findOnPath(chosen) ?? chosen;
  return [...PROGRAM_NAMES.map(findOnPath), chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

export function launchOptions(): LaunchOptions {
  // Playwright's own flags already keep the browser from calling home.
  return { executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] };
}
