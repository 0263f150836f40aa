import type { Middleware } from "./http.ts";

export const HEALTH_PATH = "/_health";

/** Holds a random ID that tells one run of Slipway from another on the same port. It is no secret. */
export const LAUNCH_HEADER = "slipway-launch";

/** The health check. It skips the Host check, since load balancers use any host name, and it reveals nothing. */
export function health(launchId: string): Middleware {
  const headers = { "content-type": "text/plain", "cache-control": "no-store", [LAUNCH_HEADER]: launchId };
  return (request, response, next) => {
    if (request.url !== HEALTH_PATH) return next();
    response.writeHead(200, headers).end("ok\n");
  };
}
