// The encoding of the bridge's calls and answers.

import { fromByteString, toByteString } from "../domain/patch/sections.ts";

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
