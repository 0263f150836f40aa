/** How a page and the Node program talk: one POST a named intent, answered by lines of JSON. */
import { fromByteString, toByteString } from "../domain/patch/sections.ts";

export const BRIDGE_PATH = "/_bridge/";
/** A page on another origin cannot send a header of our own without asking, and we never agree. */
export const BRIDGE_HEADER = "X-Slipway-Bridge";
/** The name under which the launch address carries the secret, in its fragment. */
export const SECRET_PARAMETER = "bridge";

export type BridgeLine = { progress: unknown } | { result?: unknown } | { error: string };

/** JSON in which bytes survive. */
export function toWire(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, converted) {
    // A Buffer has already been through its own toJSON.
    const original = this[key];
    return original instanceof Uint8Array ? { $bytes: btoa(toByteString(original)) } : converted;
  });
}

export function fromWire(text: string): unknown {
  return JSON.parse(text, (_, value) =>
    typeof value?.$bytes === "string" ? fromByteString(atob(value.$bytes)) : value,
  );
}
