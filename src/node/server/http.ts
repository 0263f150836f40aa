import type { IncomingMessage, ServerResponse } from "node:http";

/** Answers the request, or calls `next` to pass it on. Vite's dev server takes the same shape. */
export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

export function chain(first: Middleware, ...rest: Middleware[]): Middleware {
  const [second, ...others] = rest;
  if (!second) return first;
  const remaining = chain(second, ...others);
  return (request, response, next) => first(request, response, () => remaining(request, response, next));
}

/** The request's path and query, with `.` and `..` resolved, so that we check the same path that we forward. */
export function requestUrl(request: IncomingMessage): URL {
  return new URL(`http://slipway.invalid${request.url}`);
}

export function isReading(request: IncomingMessage): boolean {
  return request.method === "GET" || request.method === "HEAD";
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(hostname);
}

/** Sends an error in the API's format, so that the app shows it like one of Review Board's. */
export function fail(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "content-type": "application/json", "cache-control": "no-store" });
  response.end(JSON.stringify({ stat: "fail", err: { msg: message, type: "slipway" } }));
}
