import { type ConnectedServer, ReviewBoardServer, type Transport } from "../api/index.ts";

/** A value that the Node program wrote into index.html. */
export function pageSetting(name: string): string | undefined {
  return document.querySelector<HTMLMetaElement>(`meta[name="slipway-${name}"]`)?.content || undefined;
}

const calledAt = new URL(pageSetting("server") ?? "/", location.href).href;

/** The server's own address: it names what we store, and leads to the server's pages. */
export const siteUrl: string = pageSetting("site") ?? calledAt;

// Far above the slowest call, but a connection that died in silence must not hold the outbox for ever.
const TIMEOUT = 120_000;

const transport: Transport = (url, init) => {
  if (init.body instanceof Blob) return fetch(url, init);
  const signals = [AbortSignal.timeout(TIMEOUT), ...(init.signal ? [init.signal] : [])];
  return fetch(url, { ...init, signal: AbortSignal.any(signals) });
};

/** The app's one client. Its root is loaded before any page that needs it (session.ts). */
export const server = new ReviewBoardServer({ url: calledAt, transport }) as ConnectedServer;

/** Where to load a picture from, if it is this server's. Any other host would learn who reads what, and when. */
export function pictureAddress(href: string): string | undefined {
  const located = URL.canParse(href, siteUrl) ? server.locate(new URL(href, siteUrl).href) : "";
  // A text full of API addresses would spend its readers' calls.
  return located.startsWith(`${location.origin}/`) && !located.startsWith(`${server.url}api/`)
    ? located
    : undefined;
}
