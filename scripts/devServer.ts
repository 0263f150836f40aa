import type { Plugin } from "vite";
import { normalizeServerUrl } from "../src/api/address.ts";
import { guard } from "../src/node/server/guard.ts";
import { chain } from "../src/node/server/http.ts";
import { fillPage } from "../src/node/server/page.ts";
import { proxy } from "../src/node/server/proxy.ts";

/** Gives Vite's dev server the app's own checks and proxy, on the server in SLIPWAY_SERVER. */
export function devServer(): Plugin {
  let site: URL;
  return {
    name: "slipway-dev-server",
    apply: "serve",
    async configureServer({ middlewares }) {
      const { createDispatcher } = await import("../src/node/server/upstream.ts");
      site = new URL(normalizeServerUrl(process.env.SLIPWAY_SERVER ?? ""));
      middlewares.use(chain(guard({ host: "localhost" }), proxy(site, createDispatcher(site))));
    },
    transformIndexHtml: (html) => fillPage(html, site),
  };
}
