import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { PassThrough, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Dispatcher } from "undici";
import { BATCH_PAGE, FULL_SESSION_CHECK } from "../../workflows/publish/batchProtocol.ts";
import { cookieForBrowser, cookiePrefix, cookiesForServer } from "./cookies.ts";
import { fail, isReading, type Middleware, requestUrl } from "./http.ts";
import { SANDBOX } from "./page.ts";
import { isBatchCall, isProxied, MOUNT, relocate } from "./serverPaths.ts";
import { isDownloadPage, isUploadedFile, uploadCandidates } from "./uploads.ts";
import { describeUnreachable } from "./upstream.ts";

// Only these headers are forwarded. Left out on purpose: WWW-Authenticate, which opens the browser's password box;
// CORS and HSTS headers, which would apply to our origin; and X-Forwarded-*, which a client could forge.
const REQUEST_HEADERS =
  /^(accept(-encoding|-language)?|authorization|cache-control|content-(length|type)|if-[a-z-]+|range|user-agent)$/;
const RESPONSE_HEADERS =
  /^(accept-ranges|cache-control|content-(disposition|encoding|length|range|type)|date|etag|expires|item-content-type|last-modified|retry-after|vary|x-ratelimit-[a-z]+)$/;

/** The only headers that are sent to a separate host that stores uploads. */
const STORAGE_HEADERS = /^(accept(-encoding)?|if-[a-z-]+|range)$/;

/** The headers of a batch call that its check of the session is made with. */
const CHECK_HEADERS = /^(authorization|user-agent)$/;

/** The page trusts scripts from its own origin, so an uploaded one must not be served as a script. */
const SCRIPT_TYPE = /(java|ecma|j|live)script/i;

type Reply = Pick<Dispatcher.ResponseData, "statusCode" | "headers">;

function pick(headers: IncomingHttpHeaders, names: RegExp): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => names.test(name)));
}

/** Forwards the app's calls to one Review Board server. It keeps no state. */
export function proxy(
  site: URL,
  dispatcher: Dispatcher,
  storageDispatcher: Dispatcher = dispatcher,
): Middleware {
  const prefix = cookiePrefix(site);

  function headersForBrowser(
    from: IncomingHttpHeaders,
    request: IncomingMessage,
    target: URL,
  ): IncomingHttpHeaders {
    const headers = {
      ...pick(from, RESPONSE_HEADERS),
      "content-security-policy": SANDBOX,
    } as IncomingHttpHeaders;
    const secure = /^https/i.test(String(request.headers["x-forwarded-proto"]));
    headers["set-cookie"] = [from["set-cookie"] ?? []]
      .flat()
      .map((cookie) => cookieForBrowser(cookie, prefix, { secure }));
    if (from.location) headers.location = relocate(site, from.location, target);
    if (SCRIPT_TYPE.test(String(from["content-type"]))) headers["content-type"] = "text/plain";
    return headers;
  }

  /**
   * Follows a download page's redirect to the file, because the page's policy lets it load only from our origin. The
   * address comes from the server, never from the browser, and a second redirect is not followed.
   */
  async function followToUpload(
    request: IncomingMessage,
    call: Dispatcher.RequestOptions,
    page: URL,
  ): Promise<Dispatcher.ResponseData> {
    const reply = await dispatcher.request(call);
    const location = reply.headers.location && URL.parse(String(reply.headers.location), page.href);
    if (!location) return reply;
    // If the redirect leads to a path that we proxy, let the browser follow it, so that it can cache the
    // file.
    if (location.origin === site.origin && isProxied(site, location.pathname, { reading: true }))
      return reply;

    for (const candidate of uploadCandidates(site, location)) {
      const isOurs = candidate.origin === site.origin;
      const file = await (isOurs ? dispatcher : storageDispatcher)
        .request({
          ...call,
          origin: candidate.origin,
          path: candidate.pathname + candidate.search,
          headers: isOurs ? call.headers : pick(request.headers, STORAGE_HEADERS),
        })
        .catch(() => undefined);
      if (file && isUploadedFile(candidate, file.statusCode, String(file.headers["content-type"]))) {
        await reply.body.dump();
        // The download page's address is easy to guess, so shared caches must not store the file under it.
        const headers = { ...pick(file.headers, RESPONSE_HEADERS), "cache-control": "private, no-cache" };
        return { ...file, headers };
      }
      await file?.body.dump();
    }
    return reply;
  }

  async function forward(request: IncomingMessage, response: ServerResponse, target: URL): Promise<void> {
    const abandoned = new AbortController();
    response.once("close", () => response.writableFinished || abandoned.abort());
    const options: Dispatcher.RequestOptions = {
      origin: site.origin,
      path: target.pathname + target.search,
      method: request.method ?? "GET",
      headers: {
        ...pick(request.headers, REQUEST_HEADERS),
        cookie: cookiesForServer(request.headers.cookie, prefix),
      },
      // undici destroys the body stream if the call fails. Give it a copy, so that we can still send the error.
      body: isReading(request) ? null : request.pipe(new PassThrough()),
      signal: abandoned.signal,
    };
    try {
      const begin = ({ statusCode, headers }: Reply): Writable => {
        const forBrowser = headersForBrowser(headers, request, target);
        if (statusCode !== 204) return response.writeHead(statusCode, forBrowser);
        // Review Board sends a body with a 204, and gunicorn passes it on. undici then reports an error
        // although the call succeeded, so end the response now.
        delete forBrowser["content-length"];
        response.writeHead(statusCode, forBrowser).end();
        return new PassThrough().resume();
      };
      if (isDownloadPage(site, target)) {
        const reply = await followToUpload(request, options, target);
        await pipeline(reply.body, begin(reply));
      } else {
        await dispatcher.stream(options, begin);
      }
    } catch (error) {
      request.resume();
      if (response.writableEnded) return;
      // A reply that was cut short must not look complete.
      if (response.headersSent) response.destroy();
      else fail(response, 502, describeUnreachable(site, error));
    }
  }

  /** Token policies do not apply to the batch page, so it is closed to a session that began with a token. */
  async function forwardBatch(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const check = new URL(FULL_SESSION_CHECK, site);
    try {
      const { statusCode, body } = await dispatcher.request({
        origin: site.origin,
        path: check.pathname + check.search,
        method: "GET",
        headers: {
          ...pick(request.headers, CHECK_HEADERS),
          cookie: cookiesForServer(request.headers.cookie, prefix),
        },
      });
      await body.dump();
      if (statusCode === 200) return forward(request, response, new URL(BATCH_PAGE, site));
      fail(response, 403, "Refused: this needs a session that began with a password.");
    } catch (error) {
      fail(response, 502, describeUnreachable(site, error));
    }
    request.resume();
  }

  return (request, response, next) => {
    const { pathname, search } = requestUrl(request);
    if (!pathname.startsWith(`${MOUNT}/`)) return next();
    const path = pathname.slice(MOUNT.length);
    if (isProxied(site, path, { reading: isReading(request) })) {
      void forward(request, response, new URL(site.origin + path + search));
    } else if (isBatchCall(site, path, request.method)) {
      void forwardBatch(request, response);
    } else {
      fail(response, 404, "Slipway passes on only the parts of the server that the app uses.");
    }
  };
}
