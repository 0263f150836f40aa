import { createHash } from "node:crypto";
import { serverRoot } from "../../domain/addresses.ts";
import { MOUNT } from "./serverPaths.ts";

const KEPT_ATTRIBUTE = /^(expires|max-age)=/i;

/**
 * Cookies on localhost are shared between ports. The prefix tells this server's from those of every
 * other program, and of another Slipway on another server. Copies on the same server agree on it.
 */
export function cookiePrefix(site: URL): string {
  const server = site.origin + serverRoot(site);
  return `slipway_${createHash("sha256").update(server).digest("hex").slice(0, 12)}_`;
}

export function cookiesForServer(header: string | undefined, prefix: string): string | undefined {
  const ours = (header ?? "").split(/;\s*/).filter((cookie) => cookie.startsWith(prefix));
  return ours.map((cookie) => cookie.slice(prefix.length)).join("; ") || undefined;
}

/** The server's Path, Domain and Secure describe its own address, so ours take their place. */
export function cookieForBrowser(setCookie: string, prefix: string, { secure }: { secure: boolean }): string {
  const [pair, ...attributes] = setCookie.split(/;\s*/);
  return [
    prefix + pair,
    ...attributes.filter((attribute) => KEPT_ATTRIBUTE.test(attribute)),
    `Path=${MOUNT}/`,
    "HttpOnly",
    "SameSite=Lax",
    ...(secure ? ["Secure"] : []),
  ].join("; ");
}
