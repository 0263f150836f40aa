import type { IncomingMessage, ServerResponse } from "node:http";

/** Answers the request, or calls `next` to pass it on. Vite's dev server takes the same shape. */
export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

export function chain(first: Middleware, ...rest: Middleware[]): Middleware {
  const [second, ...others] = rest;
  if (!second) return first;
  const remaining = chain(second, ...others);
  return (request, response, next) => first(request, response, () => remaining(request, response, next));
}

/** The path and query, with dot segments resolved, so that every check sees what will be used. */
export function requestUrl(request: IncomingMessage): URL {
  return new URL(`http://slipway.invalid${request.url}`);
}

export function isReading(request: IncomingMessage): boolean {
  return request.method === "GET" || request.method === "HEAD";
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(hostname);
}

/** Fails in the API's own shape, so that the app shows our message as it shows the server's. */
export function fail(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "content-type": "application/json", "cache-control": "no-store" });
  response.end(JSON.stringify({ stat: "fail", err: { msg: message, type: "slipway" } }));
}
