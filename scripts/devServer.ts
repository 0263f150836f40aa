import { randomUUID } from "node:crypto";
import type { Plugin, ViteDevServer } from "vite";
import { normalizeServerUrl } from "../src/api/address.ts";
import { type Bridge, mountBridge } from "../src/node/server/bridge.ts";
import { guard } from "../src/node/server/guard.ts";
import { chain, fail, isLoopback } from "../src/node/server/http.ts";
import { fillPage } from "../src/node/server/page.ts";
import { proxy } from "../src/node/server/proxy.ts";
import { SECRET_PARAMETER } from "../src/workflows/bridgeProtocol.ts";

type BridgeModule = typeof import("../src/node/bridge/createBridge.ts");

/** A bridge that Vite loads from the source, and loads again after an edit. It keeps its secret, so tabs stay connected. */
function reloadingBridge(vite: ViteDevServer, cwd: string): Bridge {
  // Vite loads this file again when it restarts, and does not print the address again.
  const shared = globalThis as { bridgeSecret?: string };
  shared.bridgeSecret ??= randomUUID();
  const secret = shared.bridgeSecret;
  const bridges = new WeakMap<BridgeModule, Promise<Bridge | undefined>>();

  async function current(): Promise<Bridge> {
    const module = (await vite.ssrLoadModule("/src/node/bridge/createBridge.ts")) as BridgeModule;
    if (!bridges.has(module)) bridges.set(module, module.createBridge({ cwd, secret }));
    const bridge = await bridges.get(module);
    if (!bridge) throw new Error(`${cwd} is not inside a work tree.`);
    return bridge;
  }

  return {
    fragment: `${SECRET_PARAMETER}=${secret}`,
    handle: (request, response, next) =>
      current().then(
        (bridge) => bridge.handle(request, response, next),
        (error: Error) => {
          vite.config.logger.error(error.message);
          fail(response, 500, error.message);
        },
      ),
  };
}

/** Gives Vite's dev server the app's checks, its proxy to SLIPWAY_SERVER, and a bridge to SLIPWAY_WORK_TREE. */
export function devServer(): Plugin {
  const { SLIPWAY_SERVER = "", SLIPWAY_WORK_TREE, SLIPWAY_DEMO_ACCOUNTS } = process.env;
  const demoAccounts = SLIPWAY_DEMO_ACCOUNTS ? JSON.parse(SLIPWAY_DEMO_ACCOUNTS) : undefined;
  let site: URL;
  return {
    name: "slipway-dev-server",
    apply: "serve",
    async configureServer(vite) {
      const { createDispatcher } = await import("../src/node/server/upstream.ts");
      site = new URL(normalizeServerUrl(SLIPWAY_SERVER));
      // As in the real program, a work tree is only ever offered on loopback.
      const isLocal = isLoopback(String(vite.config.server.host ?? "localhost"));
      const bridge = SLIPWAY_WORK_TREE && isLocal ? reloadingBridge(vite, SLIPWAY_WORK_TREE) : undefined;
      vite.middlewares.use(
        chain(guard({ host: "localhost" }), proxy(site, createDispatcher(site)), mountBridge(bridge)),
      );
      if (bridge) {
        vite.printUrls = () => console.log(`Slipway is at ${vite.resolvedUrls?.local[0]}#${bridge.fragment}`);
      }
    },
    transformIndexHtml: (html) => fillPage(html, site, { demoAccounts }),
  };
}
