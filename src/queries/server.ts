import { type ConnectedServer, ReviewBoardServer, type Transport } from "../api/index.ts";

/** A value that the Node program wrote into index.html. */
export function pageSetting(name: string): string | undefined {
  return document.querySelector<HTMLMetaElement>(`meta[name="slipway-${name}"]`)?.content || undefined;
}

const proxyOrSiteUrl = new URL(pageSetting("server") ?? "/", location.href).href;

/** The server's real address, not the proxy's. Storage keys and links to the server's pages use it. */
export const siteUrl: string = pageSetting("site") ?? proxyOrSiteUrl;

// Much longer than the slowest call. Without it, a connection that died silently would block the outbox for
// ever.
const TIMEOUT = 120_000;

export const transport: Transport = (url, init) => {
  if (init.body instanceof Blob) return fetch(url, init);
  const signals = [AbortSignal.timeout(TIMEOUT), ...(init.signal ? [init.signal] : [])];
  return fetch(url, { ...init, signal: AbortSignal.any(signals) });
};

/** The app's one client. Its root is loaded before any page that needs it (session.ts). */
export const server = new ReviewBoardServer({ url: proxyOrSiteUrl, transport }) as ConnectedServer;

/**
 * Returns the URL to load a picture from, or undefined if it is on another host, which could track who reads
 * the text.
 */
export function pictureAddress(href: string): string | undefined {
  const located = URL.canParse(href, siteUrl) ? server.locate(new URL(href, siteUrl).href) : "";
  // Refuse API addresses too, or a text with many such pictures could use up each reader's hourly allowance
  // of calls.
  return located.startsWith(`${location.origin}/`) && !located.startsWith(`${server.url}api/`)
    ? located
    : undefined;
}
