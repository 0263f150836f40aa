import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { isIPv6 } from "node:net";
import type { Dispatcher } from "undici";
import type { DemoAccounts } from "../../domain/demoAccounts.ts";
import { listAsRunning } from "../cli/shared/runningApps.ts";
import { packagePath } from "../packagePath.ts";
import { appFiles } from "./appFiles.ts";
import { type Bridge, mountBridge } from "./bridge.ts";
import { type GuardOptions, guard } from "./guard.ts";
import { health } from "./health.ts";
import { chain, fail, isLoopback } from "./http.ts";
import { type ListenOptions, listen } from "./listen.ts";
import { proxy } from "./proxy.ts";
import { createDispatcher, diagnoseServer } from "./upstream.ts";
import { webLogin } from "./webLogin.ts";

/** How long running calls get to finish when we stop. Container runtimes kill a process after ten seconds. */
const GRACE_MS = 8000;

/** Longer than a load balancer's usual 60 s, so that it never reuses a connection just as we close it. */
const KEEP_ALIVE_MS = 75_000;

export interface AppServerOptions extends ListenOptions, GuardOptions {
  /** The Review Board server or Local Site, ending in a slash. */
  site: URL;
  bridge?: Bridge;
  demoAccounts?: DemoAccounts;
  /** Offers single sign-on through the server's web login, which works only if the browser is on this machine. */
  offersWebLogin?: boolean;
  /** Lets the user's other commands find this Slipway, and open pages in it. */
  isListed?: boolean;
  /** Makes the connections to Review Board, if they need their own proxy or TLS settings. */
  dispatcher?: Dispatcher;
  /** Like `dispatcher`, for a separate host that stores uploads. It must not have the user's client certificate. */
  storageDispatcher?: Dispatcher;
}

export interface AppServer {
  /** The address to open, with the bridge's secret if there is one. */
  url: string;
  /** Says what is wrong with the server's address, if anything. */
  diagnose(): Promise<string | undefined>;
  close(): Promise<void>;
}

async function drain(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await once(server.close(), "close");
  clearInterval(sweep);
  clearTimeout(deadline);
}

function addressToOpen({ host, site, bridge }: AppServerOptions, port: number): string {
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host;
  const url = new URL(`http://${isIPv6(name) ? `[${name}]` : name}:${port}${site.pathname}`);
  url.hash = bridge?.fragment ?? "";
  return url.href;
}

export async function startAppServer(options: AppServerOptions): Promise<AppServer> {
  const {
    site,
    bridge,
    dispatcher = createDispatcher(site),
    storageDispatcher = createDispatcher(site),
  } = options;
  if (bridge && !isLoopback(options.host)) throw new Error("A work tree is only ever offered on loopback.");

  const launchId = randomUUID();
  const stopping = new AbortController();
  const handle = chain(
    health(launchId),
    guard(options),
    proxy(site, dispatcher, storageDispatcher),
    mountBridge(bridge),
    ...(options.offersWebLogin ? [webLogin(site, stopping.signal)] : []),
    appFiles(packagePath("dist/web"), site, options.demoAccounts),
  );
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) =>
    handle(request, response, () => fail(response, 405, "This address can only be read.")),
  );
  const url = addressToOpen(options, await listen(server, options));
  const unlist = options.isListed
    ? await listAsRunning({ url, site: site.href, folder: process.cwd(), launchId })
    : undefined;
  return {
    url,
    diagnose: () => diagnoseServer(site, dispatcher),
    async close() {
      stopping.abort();
      await unlist?.();
      await drain(server);
      await Promise.all([dispatcher.destroy(), storageDispatcher.destroy()]);
    },
  };
}
