/**
 * A page calls the Node program with one POST to this path plus the operation's name. The response is lines
 * of JSON.
 */
export const BRIDGE_PATH = "/_bridge/";
/**
 * Every call must have this header. Another origin can only send a custom header after a CORS preflight,
 * which the bridge never allows.
 */
export const BRIDGE_HEADER = "X-Slipway-Bridge";
/** The address that the Node program opens carries the bridge's secret in its fragment, under this name. */
export const SECRET_PARAMETER = "bridge";
/** Beside the secret, the fragment that the page would otherwise have, such as a comment's anchor. */
export const PLACE_PARAMETER = "at";

export type BridgeLine = { progress: unknown } | { result?: unknown } | { error: string };
