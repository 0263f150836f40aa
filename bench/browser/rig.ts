import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type BrowserContext, chromium } from "playwright";
import { launchOptions } from "../../e2e/support/browser.ts";
import { type RunningApp, runAtHome, whenServing } from "../../e2e/support/commands.ts";
import type { TestUser } from "../../e2e/support/index.ts";
import { startNetwork } from "./network.ts";

/** Review Board's own pages, or one build of Slipway in front of that server. */
export interface Interface {
  kind: "reviewBoard" | "slipway";
  origin: string;
  /** The page that it loaded last, and so the one that is warm and stored. */
  lastPath?: string;
  close(): Promise<void>;
}

/** Runs `slipway serve` from a checkout that has been built. */
export function serve(checkout: string, serverUrl: string): Promise<RunningApp> {
  const args = [resolve(checkout, "bin/slipway.js"), "serve", "--server", serverUrl, "--port", "0"];
  return whenServing(runAtHome(tmpdir(), process.execPath, args));
}

/** The build in `checkout` or, without one, Review Board's own pages. */
export async function startInterface(
  serverUrl: string,
  latency: number,
  checkout?: string,
): Promise<Interface> {
  const app = checkout === undefined ? undefined : await serve(checkout, serverUrl);
  const network = await startNetwork(app?.url ?? serverUrl, latency);
  return {
    kind: app ? "slipway" : "reviewBoard",
    origin: network.url,
    async close() {
      network.close();
      await app?.stop();
    },
  };
}

/** Whether a request of the browser's makes Review Board do more than send a static file. */
export function isCall({ kind, origin }: Interface, url: string): boolean {
  const root = kind === "slipway" ? `${origin}/_rb/` : `${origin}/`;
  return url.startsWith(root) && !url.startsWith(`${root}static/`);
}

/** Runs `use` with a new browser, in which the user is signed in to each interface. */
export async function withBrowser<Result>(
  user: TestUser,
  interfaces: Interface[],
  use: (browser: BrowserContext) => Promise<Result>,
): Promise<Result> {
  const profile = await mkdtemp(join(tmpdir(), "slipway-bench-"));
  const { args = [], ...options } = launchOptions();
  // A profile on disk, as people have: a private window keeps neither files nor compiled scripts there.
  const browser = await chromium.launchPersistentContext(profile, {
    ...options,
    args: [...args, "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    viewport: { width: 1440, height: 900 },
  });
  try {
    for (const { kind, origin } of interfaces) {
      const session = `${origin}${kind === "slipway" ? "/_rb" : ""}/api/session/`;
      await browser.request.get(session, { headers: user.api.headers, failOnStatusCode: true });
    }
    return await use(browser);
  } finally {
    await browser.close();
    await rm(profile, { recursive: true, force: true });
  }
}
