import { siteUrl } from "./server.ts";

/** True for the files of `slipway export`: no Node program is behind them, and the session is the server's own. */
export const isOnServersOrigin: boolean = new URL(siteUrl).origin === location.origin;
