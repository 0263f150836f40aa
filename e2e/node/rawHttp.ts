import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, request } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { test as base, passOn } from "../support/index.ts";

/** A request exactly as given: fetch would tidy the path and overrule Host. */
export async function raw(app: string, path: string, { method = "GET", headers = {}, body = "" } = {}) {
  const { hostname, port } = new URL(app);
  const [response] = await once(request({ hostname, port, path, method, headers }).end(body), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

export interface Tap {
  url: string;
  seen: { url: string; headers: IncomingHttpHeaders }[];
  /** Runs before each request goes on to the real server. */
  before?(): Promise<unknown>;
  /** Drops the connection after the first bytes of each reply. */
  cut?: boolean;
  /** Gives each 204 the body that Review Board wrote, as gunicorn does. The tests' server drops it. */
  bodyWith204?: boolean;
}

/** Adds `tap`: a relay in front of the real server, which shows what reaches it. */
export const test = base.extend<{ tap: Tap }>({
  async tap({ rb }, use) {
    const tap: Tap = { url: "", seen: [] };
    const relay = createServer(async (incoming, outgoing) => {
      const { url = "", headers } = incoming;
      tap.seen.push({ url, headers });
      await tap.before?.();
      const reply = await passOn(incoming, rb.url);
      if (tap.bodyWith204 && reply.statusCode === 204) {
        reply.resume();
        return incoming.socket.end('HTTP/1.1 204 No Content\r\nContent-Length: 14\r\n\r\n{"stat": "ok"}');
      }
      outgoing.writeHead(reply.statusCode, reply.headers);
      if (tap.cut)
        reply.once("data", (chunk) => outgoing.write(chunk.subarray(0, 10), () => outgoing.destroy()));
      else reply.pipe(outgoing);
    });
    await once(relay.listen(0, "127.0.0.1"), "listening");
    tap.url = `http://127.0.0.1:${(relay.address() as AddressInfo).port}/`;
    await use(tap);
    relay.close().closeAllConnections();
  },
});
