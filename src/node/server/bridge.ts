import { BRIDGE_PATH } from "../../workflows/bridgeProtocol.ts";
import { fail, type Middleware, requestUrl } from "./http.ts";

/**
 * Lets the page act on a work tree. Only `slipway open` and `slipway demo`, which listen on loopback, have a
 * bridge.
 */
export interface Bridge {
  /** Gets each request under /_bridge/ that has passed the Host and Origin checks. */
  handle: Middleware;
  /** The secret, as the fragment of the address that we open. Browsers never send a fragment, so it is not logged. */
  fragment: string;
}

export function mountBridge(bridge: Bridge | undefined): Middleware {
  return (request, response, next) => {
    if (!requestUrl(request).pathname.startsWith(BRIDGE_PATH)) return next();
    const missing = (): void => fail(response, 404, "No work tree here. Run `slipway open` inside one.");
    if (bridge) bridge.handle(request, response, missing);
    else missing();
  };
}
