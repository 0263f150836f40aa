import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname as machineName } from "node:os";
import { fail, isLoopback, isReading, type Middleware } from "./http.ts";

export interface GuardOptions {
  /** The address that we listen on. */
  host: string;
  /** Further names by which browsers reach us. */
  allowedHosts?: string[];
}

/** Returns a test for the name in a Host header. It stops DNS rebinding, where an attacker's name resolves to us. */
export function hostRule({ host, allowedHosts = [] }: GuardOptions): (name: string) => boolean {
  const shared = !isLoopback(host);
  const names = [...allowedHosts, ...(shared ? [host, machineName()] : [])].map((name) => name.toLowerCase());
  // DNS rebinding needs a name, so when we listen beyond loopback, any IP address is safe as a Host.
  return (name) =>
    isLoopback(name) || names.includes(name) || (shared && isIP(name.replace(/^\[|\]$/g, "")) > 0);
}

function hostName(header: string | undefined): string {
  return /^(\[[\da-f:.]+\]|[\w.-]+)(:\d+)?$/i.exec(header ?? "")?.[1]?.toLowerCase() ?? "";
}

/** Browsers send Origin or Sec-Fetch-Site with every write. Other clients send neither, and have no user's cookies. */
function isFromAnotherOrigin({ headers }: IncomingMessage): boolean {
  if ((headers["sec-fetch-site"] ?? "same-origin") !== "same-origin") return true;
  if (headers.origin === undefined) return false;
  const origin = URL.parse(headers.origin);
  return !origin || URL.parse(`${origin.protocol}//${headers.host}`)?.origin !== origin.origin;
}

/** Checks Host and Origin before anything else runs. Review Board's API has no CSRF check of its own. */
export function guard(options: GuardOptions): Middleware {
  const isOurName = hostRule(options);
  return (request, response, next) => {
    response.setHeader("x-content-type-options", "nosniff");
    response.setHeader("cross-origin-resource-policy", "same-origin");
    response.setHeader("referrer-policy", "same-origin");

    const name = hostName(request.headers.host);
    if (!isOurName(name)) {
      fail(
        response,
        403,
        `Slipway does not answer to "${name}". Name it with \`slipway serve --allow-host\`.`,
      );
    } else if (!request.url?.startsWith("/")) {
      fail(response, 400, "The request must name a path.");
    } else if (!isReading(request) && isFromAnotherOrigin(request)) {
      fail(response, 403, "Refused: a page on another origin asked for this change.");
    } else {
      next();
    }
  };
}
