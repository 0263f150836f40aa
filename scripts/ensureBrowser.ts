// Makes sure that the tests have a Chromium: one that is here, else Playwright's own, else Debian's.
import { existsSync } from "node:fs";
import { execa } from "execa";
import { findBrowser, findOnPath, HEADLESS_SHELL } from "../e2e/support/browser.ts";

async function succeeds(...[program = "", ...args]: string[]): Promise<boolean> {
  return !(await execa(program, args, { stdio: "inherit", preferLocal: true, reject: false })).failed;
}

async function installFromDebian(): Promise<void> {
  if (!findOnPath("apt-get")) return;
  // -n: never stop to ask for a password.
  const apt = [...(process.getuid?.() === 0 ? [] : ["sudo", "-n"]), "apt-get"];
  await succeeds(...apt, "update", "-qq");
  await succeeds(...apt, "install", "-y", "-qq", "--no-install-recommends", "chromium", "fonts-liberation");
}

/** A downloaded browser may lack the system libraries that it needs. */
async function browserRuns(): Promise<boolean> {
  const browser = findBrowser([HEADLESS_SHELL]);
  if (!browser || !existsSync(browser)) return false;
  return process.platform !== "linux" || succeeds(browser, "--version");
}

const chosen = process.env.SLIPWAY_BROWSER;
const installers = chosen
  ? []
  : [() => succeeds("playwright", "install", "--no-shell", "chromium"), installFromDebian];

while (!(await browserRuns())) {
  const install = installers.shift();
  if (!install) {
    const problem = chosen
      ? `SLIPWAY_BROWSER names ${chosen}, which does not run.`
      : "No browser could be installed.";
    console.error(`${problem} Put Chromium or Chrome on PATH, or its path in SLIPWAY_BROWSER.`);
    process.exit(1);
  }
  await install();
}
