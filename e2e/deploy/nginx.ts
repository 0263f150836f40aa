import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { type AddressInfo, connect, createServer } from "node:net";
import { join } from "node:path";
import { test as base, expect, findOnPath } from "../support/index.ts";

// Debian keeps it off an ordinary user's PATH.
const NGINX = findOnPath("nginx") ?? ["/usr/sbin/nginx"].find(existsSync);

export interface Nginx {
  /** A free port, for the configuration to listen on. */
  port: number;
  /** Starts nginx with this inside its http block. */
  start(http: string): Promise<void>;
  /** Each request passed on so far, with the upstream addresses that were tried for it. */
  log(): Promise<{ method: string; status: number; upstreams: string }[]>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Adds `nginx`: the real one, which touches nothing outside the test's home. */
export const test = base.extend<{ nginx: Nginx }>({
  async nginx({ home, run }, use) {
    base.skip(!NGINX && !process.env.CI, "nginx is not installed");
    const port = await freePort();
    const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
    await use({
      port,
      async start(http) {
        await writeFile(
          join(home, "nginx.conf"),
          `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
          http {
            ${temporary.map((name) => `${name}_temp_path ${name};`).join(" ")}
            log_format calls '{"method":"$request_method","status":$status,"upstreams":"$upstream_addr"}';
            access_log access.log calls;
            types { text/html html; image/png png; image/svg+xml svg; text/css css; text/javascript js; }
            ${http}
          }`,
        );
        const args = ["-p", home, "-c", "nginx.conf"];
        const checked = await run(NGINX ?? "nginx", [...args, "-t"]);
        expect(checked.exitCode, checked.stderr).toBe(0);
        run(NGINX ?? "nginx", args);
        await expect(() => once(connect(port, "127.0.0.1").end(), "connect")).toPass();
      },
      async log() {
        const lines = (await readFile(join(home, "access.log"), "utf8")).trim().split("\n");
        return lines.map((line) => JSON.parse(line)).filter(({ upstreams }) => upstreams !== "-");
      },
    });
  },
});
