import { LOOPBACK, whenAborted } from "../cli/appCommand.ts";
import { openBrowser } from "../cli/openBrowser.ts";
import { optionalBridge } from "../cli/optionalBridge.ts";
import { startAppServer } from "../server/appServer.ts";
import { DEMO_ACCOUNTS, PASSWORD, USERNAMES } from "./demoData.ts";
import { type DemoServer, withDemoServer } from "./demoServer.ts";

export interface DemoOptions {
  port: number;
  reset?: boolean;
  open: boolean;
}

function greeting(address: string, { site, data }: DemoServer): string {
  const [first, ...others] = USERNAMES;
  return `
Slipway is at ${address}

  Sign in as     ${first}, with the password ${PASSWORD}
  Other users    ${others.join(", ")}, with the same password
  Work tree      ${data.workTree}
  Review Board   ${site.url.href}

The people and the project are made up. Ctrl-C stops the demo and keeps its data; --reset starts over.`;
}

async function serveApp(demo: DemoServer, { port, open }: DemoOptions): Promise<void> {
  const { site, data, stop } = demo;
  const bridge = await optionalBridge(data.workTree);
  const app = await startAppServer({
    site: site.url,
    host: LOOPBACK,
    port,
    mayUseOtherPort: true,
    bridge,
    offersWebLogin: true,
    isListed: true,
    demoAccounts: DEMO_ACCOUNTS,
  });
  try {
    console.log(greeting(app.url, demo));
    if (open) await openBrowser(app.url);
    const errorOutput = await Promise.race([site.ended, whenAborted(stop)]);
    if (!stop.aborted)
      throw new Error(`Review Board stopped. Its log is in ${data.site}/logs.\n${errorOutput}`);
  } finally {
    await app.close();
  }
}

export function runDemo(options: DemoOptions): Promise<void> {
  return withDemoServer(options, (demo) => serveApp(demo, options));
}
