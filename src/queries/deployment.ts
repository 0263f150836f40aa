import { siteUrl } from "./server.ts";

/**
 * True if the app is served from the Review Board server itself, after `slipway export`. There is then no
 * Node program, and the app shares the server's session.
 */
export const isOnServersOrigin: boolean = new URL(siteUrl).origin === location.origin;
