import { join } from "node:path";
import { expect, type TestServer } from "../support/index.ts";
import { test as base } from "./nginx.ts";

export interface Exported {
  /** The server's address through nginx. */
  site: string;
  app: string;
}

/** Adds `exported`: the output of `slipway export`, in an nginx that also stands in front of the server. */
export const test = base.extend<{ exported(server: TestServer, args?: string[]): Promise<Exported> }>({
  exported: ({ home, nginx, slipway }, use) =>
    use(async (server, args = []) => {
      const { origin: upstream, pathname } = new URL(server.url);
      const site = `http://127.0.0.1:${nginx.port}${pathname}`;
      const folder = join(home, "web files");
      const result = await slipway(["export", folder, "--server", site, "--upstream", upstream, ...args]);
      expect(result).toMatchObject({ exitCode: 0, stderr: "" });
      await nginx.start(`server {
        listen 127.0.0.1:${nginx.port};
        location / { proxy_pass ${upstream}; proxy_set_header Host $http_host; }
        ${/include .*;/.exec(result.stdout)[0]}
      }`);
      return { site, app: /will be at (\S+)/.exec(result.stdout)[1] };
    }),
});
