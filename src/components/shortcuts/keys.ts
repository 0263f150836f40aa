// Converts between keyboard events, the key names in the shortcut table, and the names shown to users.

import { type KeyPress, latinKey } from "./layouts.ts";

export interface Shortcut {
  /** Key names as in `KeyboardEvent.key`. `Mod+` is Command on a Mac and Ctrl elsewhere. */
  keys: readonly string[];
  label: string;
  /** Also works in a text field. */
  whileTyping?: boolean;
}

const IS_MAC = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? "");

/** Whether the key belongs to an input method, as the Enter that chooses a Japanese word does. */
export function isComposing(event: Pick<KeyboardEvent, "isComposing" | "key" | "keyCode">): boolean {
  // Safari marks the key that ends a composition only by the key code 229. The key named "Process" has that
  // code too, but is also sent outside text fields, where nothing is composed.
  return event.isComposing || (event.keyCode === 229 && event.key !== "Process");
}

/**
 * Returns the key's name as the shortcut table writes it. Shift is named only for keys that print nothing:
 * "J", but "Shift+ArrowDown".
 */
export function keyName(event: KeyPress): string {
  const key = latinKey(event);
  // Many layouts need AltGr to type a symbol, and then it does not count as a modifier. AltGr is reported as
  // Option on a Mac, and as Ctrl+Alt on Windows.
  const hasAltGr = event.getModifierState("AltGraph") || (event.altKey && (IS_MAC || event.ctrlKey));
  const typesSymbol = hasAltGr && !event.metaKey && /^[!-/:-@[-`{-~]$/.test(event.key);
  const mod = !typesSymbol && (event.ctrlKey || event.metaKey) ? "Mod+" : "";
  const alt = !typesSymbol && event.altKey ? "Alt+" : "";
  const shift = event.shiftKey && key.length > 1 ? "Shift+" : "";
  return mod + alt + shift + key;
}

const NAMES: Record<string, string> = {
  Mod: IS_MAC ? "⌘" : "Ctrl",
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
  " ": "Space",
};

export function displayKey(key: string): string {
  // "Ctrl+P" would be read as having no Shift, so show it as "Ctrl+Shift+P".
  return key
    .replace(/\+([A-Z])$/, "+Shift+$1")
    .split(/\+(?=.)/)
    .map((part) => NAMES[part] ?? part)
    .join("+");
}
