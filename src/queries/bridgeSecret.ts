// The part of the bridge's client that every page needs at start. The rest loads with the pages that use it.

import { createStore, type Store } from "../domain/store.ts";
import {
  BRIDGE_HEADER,
  BRIDGE_PATH,
  PLACE_PARAMETER,
  SECRET_PARAMETER,
} from "../workflows/bridgeProtocol.ts";
import { isOnServersOrigin } from "./deployment.ts";

/**
 * The secret from the address that the Node program opened. Empty after a reload: the bridge then recognises
 * the page by a cookie.
 */
export const launchSecret: Store<string> = createStore("");

export function postToBridge(intent: string, body: string, signal?: AbortSignal): Promise<Response> {
  return fetch(BRIDGE_PATH + intent, {
    method: "POST",
    headers: { [BRIDGE_HEADER]: launchSecret.get() },
    body,
    signal,
  });
}

/** Takes the launch secret out of the address, before the router can copy it anywhere. Call it once, at start. */
export function claimBridge(): void {
  const launch = new URLSearchParams(location.hash.slice(1));
  launchSecret.set(launch.get(SECRET_PARAMETER) ?? "");
  if (!launchSecret.get()) return;
  const place = launch.get(PLACE_PARAMETER);
  history.replaceState(history.state, "", location.pathname + location.search + (place ? `#${place}` : ""));
  if (isOnServersOrigin) return;
  // Any call makes the bridge set its cookie. Ignore a failure here: it shows later, when a page needs the
  // bridge.
  postToBridge("describe", "{}")
    .then((response) => response.text())
    .catch(() => {});
}
