import { type ConnectedServer, ReviewBoardServer } from "../api/index.ts";

function pageSetting(name: string): string | undefined {
  return document.querySelector<HTMLMetaElement>(`meta[name="slipway-${name}"]`)?.content || undefined;
}

const calledAt = new URL(pageSetting("server") ?? "/", location.href).href;

/** The server's own address: it names what we store, and leads to the server's pages. */
export const siteUrl: string = pageSetting("site") ?? calledAt;

/** The app's one client. Its root is loaded before any page that needs it (session.ts). */
export const server = new ReviewBoardServer({ url: calledAt }) as ConnectedServer;
