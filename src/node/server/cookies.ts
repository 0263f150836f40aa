import { createHash } from "node:crypto";
import { serverRoot } from "../../domain/addresses.ts";
import { MOUNT } from "./serverPaths.ts";

const KEPT_ATTRIBUTE = /^(expires|max-age)=/i;

/**
 * The prefix that we add to the server's cookie names. Browsers share cookies between all ports of a host, so
 * the prefix keeps our cookies apart from those of other programs and other Review Board servers. It depends
 * only on the server's address, so copies of Slipway behind a load balancer agree on it.
 */
export function cookiePrefix(site: URL): string {
  const server = site.origin + serverRoot(site);
  return `slipway_${createHash("sha256").update(server).digest("hex").slice(0, 12)}_`;
}

export function cookiesForServer(header: string | undefined, prefix: string): string | undefined {
  const ours = (header ?? "").split(/;\s*/).filter((cookie) => cookie.startsWith(prefix));
  return ours.map((cookie) => cookie.slice(prefix.length)).join("; ") || undefined;
}

/** Renames a cookie from the server, and replaces its Path, Domain and Secure with values for our own address. */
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
