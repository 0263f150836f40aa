// A stand-in address for Review Board. It passes a script's calls on, and reports each one's method, path and status.

import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import type { Dispatcher } from "undici";
import { type Call, isApiPath, methodInForm } from "../../domain/policy/calls/call.ts";
import { guard } from "./guard.ts";
import { fail, isReading, requestUrl } from "./http.ts";
import { listen } from "./listen.ts";
import { cookieForScript, relink } from "./standInLinks.ts";
import { createDispatcher, describeUnreachable, diagnoseServer } from "./upstream.ts";

const HOST = "127.0.0.1";

/** A body is held until it is sent, to find its `_method` field. The server's own limit is 10 MiB a file by default. */
const MAX_BODY_BYTES = 256 * 2 ** 20;

/** Headers about one connection. Without Accept-Encoding, answers come unpacked, so that their links can be changed. */
const CONNECTION_HEADERS =
  /^(accept-encoding|connection|expect|host|http2-settings|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade)$/;

export interface StandIn {
  url: string;
  /** Resolves once every call has been reported. */
  close(): Promise<void>;
}

function passedOn(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !CONNECTION_HEADERS.test(name)));
}

/** Returns undefined for a body that is too large. */
async function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  if (Number(request.headers["content-length"]) > MAX_BODY_BYTES) return undefined;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size > MAX_BODY_BYTES ? undefined : Buffer.concat(chunks);
}

async function answer(
  reply: Dispatcher.ResponseData,
  called: URL,
  site: URL,
  response: ServerResponse,
): Promise<void> {
  const origin = `http://${response.req.headers.host}`;
  const headers = passedOn(reply.headers);
  headers["set-cookie"] = [reply.headers["set-cookie"] ?? []].flat().map(cookieForScript);
  const location = headers.location && URL.parse(headers.location, called.href);
  if (location && location.host === site.host)
    headers.location = origin + location.pathname + location.search;

  if (reply.statusCode === 204 || reply.statusCode === 304 || response.req.method === "HEAD") {
    // Review Board sends a body with a 204, which undici reports as an error.
    reply.body.on("error", () => {}).resume();
    delete headers["content-length"];
    response.writeHead(reply.statusCode, headers).end();
  } else if (isApiPath(called.pathname) && /[/+](json|xml)\b/.test(headers["content-type"] ?? "")) {
    // Latin-1 keeps every other byte as it is.
    const text = Buffer.from(await reply.body.arrayBuffer()).toString("latin1");
    const body = Buffer.from(relink(text, called.pathname, site, origin), "latin1");
    response.writeHead(reply.statusCode, { ...headers, "content-length": body.length }).end(body);
  } else {
    await pipeline(reply.body, response.writeHead(reply.statusCode, headers));
  }
}

/** Listens on loopback. Throws if `site` is not a Review Board server that can be reached. */
export async function startStandIn(site: URL, port: number, onCall: (call: Call) => void): Promise<StandIn> {
  const dispatcher = createDispatcher(site);
  const problem = await diagnoseServer(site, dispatcher);
  if (problem) throw new Error(problem);

  async function forward(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname: path, search } = requestUrl(request);
    const called = new URL(site.origin + path + search);
    // Only browsers send this. A web page must not add to the policy, and a link that the script printed should work.
    if (request.headers["sec-fetch-site"])
      return void response.writeHead(303, { location: called.href }).end();
    const body = isReading(request) ? null : await readBody(request);
    if (body === undefined)
      return fail(response, 413, `The stand-in passes on at most ${MAX_BODY_BYTES / 2 ** 20} MiB a call.`);

    const { method = "GET", headers } = request;
    const call = {
      method: (method === "POST" && methodInForm(body?.toString("latin1") ?? "")) || method,
      path,
      client: "",
    };
    const reply = await dispatcher
      .request({ origin: site.origin, path: path + search, method, headers: passedOn(headers), body })
      .catch((error: unknown) => fail(response, 502, describeUnreachable(site, error)));
    onCall({ ...call, status: reply?.statusCode ?? 502 });
    if (reply) await answer(reply, called, site, response);
  }

  const running = new Set<Promise<unknown>>();
  const check = guard({ host: HOST });
  const server = createServer((request, response) =>
    check(request, response, () => {
      // An answer that was cut short must not look complete.
      const passing = forward(request, response).catch(() => response.destroy());
      running.add(passing);
      void passing.then(() => running.delete(passing));
    }),
  );
  return {
    url: `http://${HOST}:${await listen(server, { host: HOST, port })}${site.pathname}`,
    async close() {
      server.close().closeAllConnections();
      await dispatcher.destroy();
      await Promise.all(running);
    },
  };
}
