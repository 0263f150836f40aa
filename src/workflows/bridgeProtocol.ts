/**
 * A page calls the Node program with one POST to this path plus the operation's name. The response is lines
 * of JSON.
 */
import { fromByteString, toByteString } from "../domain/patch/sections.ts";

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

/** Like `JSON.stringify`, but encodes byte arrays as base64. */
export function toWire(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, converted) {
    // Use the original value, since a Buffer in `converted` has already been through its own toJSON.
    const original = this[key];
    return original instanceof Uint8Array ? { $bytes: btoa(toByteString(original)) } : converted;
  });
}

export function fromWire(text: string): unknown {
  return JSON.parse(text, (_, value) =>
    typeof value?.$bytes === "string" ? fromByteString(atob(value.$bytes)) : value,
  );
}
