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

/** Decides on the name in a Host header. A stranger's name that resolves to us must not get an answer. */
export function hostRule({ host, allowedHosts = [] }: GuardOptions): (name: string) => boolean {
  const shared = !isLoopback(host);
  const names = [...allowedHosts, ...(shared ? [host, machineName()] : [])].map((name) => name.toLowerCase());
  // Nobody can point an IP address somewhere else, so a shared app answers to each of its own.
  return (name) =>
    isLoopback(name) || names.includes(name) || (shared && isIP(name.replace(/^\[|\]$/g, "")) > 0);
}

function hostName(header: string | undefined): string {
  return /^(\[[\da-f:.]+\]|[\w.-]+)(:\d+)?$/i.exec(header ?? "")?.[1]?.toLowerCase() ?? "";
}

/** A browser sends at least one of these headers with a change. A script sends neither, and has no cookie to abuse. */
function isFromAnotherOrigin({ headers }: IncomingMessage): boolean {
  if ((headers["sec-fetch-site"] ?? "same-origin") !== "same-origin") return true;
  if (headers.origin === undefined) return false;
  const origin = URL.parse(headers.origin);
  return !origin || URL.parse(`${origin.protocol}//${headers.host}`)?.origin !== origin.origin;
}

/** The checks that come before everything else. Review Board's API has no CSRF check, so this is the only one. */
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
