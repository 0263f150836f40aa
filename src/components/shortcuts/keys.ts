// Converts between keyboard events, the key names in the shortcut table, and the names shown to users.

export interface Shortcut {
  /** Key names as in `KeyboardEvent.key`. `Mod+` is Command on a Mac and Ctrl elsewhere. */
  keys: readonly string[];
  label: string;
  /** Also works in a text field. */
  whileTyping?: boolean;
}

const IS_MAC = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? "");

type KeyPress = Pick<
  KeyboardEvent,
  "key" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey" | "getModifierState"
>;

/**
 * Returns the key's name as the shortcut table writes it. Shift is named only for keys that print nothing:
 * "J", but "Shift+ArrowDown".
 */
export function keyName(event: KeyPress): string {
  // Many keyboard layouts need AltGr or Option to type brackets, so those do not count as modifiers here.
  const typesSymbol = (event.getModifierState("AltGraph") || IS_MAC) && /^[[\]{}|\\@]$/.test(event.key);
  const mod = !typesSymbol && (event.ctrlKey || event.metaKey) ? "Mod+" : "";
  const alt = !typesSymbol && event.altKey ? "Alt+" : "";
  const shift = event.shiftKey && event.key.length > 1 ? "Shift+" : "";
  return mod + alt + shift + event.key;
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
