import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type BrowserContext, chromium } from "playwright";
import { launchOptions } from "../../e2e/support/browser.ts";
import { type RunningApp, runAtHome, SLIPWAY, whenServing } from "../../e2e/support/commands.ts";
import type { TestUser } from "../../e2e/support/index.ts";
import { type Network, startNetwork } from "./network.ts";

/** One browser, signed in to the server's own pages and to `slipway serve` in front of that server. */
export interface Rig {
  browser: BrowserContext;
  ours: Network;
  theirs: Network;
  close(): Promise<void>;
}

export function serve(serverUrl: string): Promise<RunningApp> {
  const args = [SLIPWAY, "serve", "--server", serverUrl, "--port", "0"];
  return whenServing(runAtHome(tmpdir(), process.execPath, args));
}

export async function startRig(serverUrl: string, { api: { headers } }: TestUser): Promise<Rig> {
  const home = await mkdtemp(join(tmpdir(), "slipway-bench-"));
  const app = await serve(serverUrl);
  const [ours, theirs] = [await startNetwork(app.url), await startNetwork(serverUrl)];
  const { args = [], ...options } = launchOptions();
  // A profile on disk, as people have: a private window keeps neither files nor compiled scripts there.
  const browser = await chromium.launchPersistentContext(join(home, "profile"), {
    ...options,
    args: [...args, "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    viewport: { width: 1440, height: 900 },
  });
  for (const site of [`${ours.url}/_rb`, theirs.url]) {
    await browser.request.get(`${site}/api/session/`, { headers, failOnStatusCode: true });
  }
  return {
    browser,
    ours,
    theirs,
    async close() {
      await browser.close();
      ours.close();
      theirs.close();
      await app.stop();
      await rm(home, { recursive: true, force: true });
    },
  };
}
