export interface Shortcut {
  /** As `KeyboardEvent.key` spells them. `Mod+` is Command on a Mac and Ctrl elsewhere. */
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

/** A key press as the table spells it. Shift is part of a printed character, and named otherwise. */
export function spell(event: KeyPress): string {
  // Many layouts need AltGr or Option for the brackets.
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
  // Beside a modifier, a capital alone would read as the plain key.
  return key
    .replace(/\+([A-Z])$/, "+Shift+$1")
    .split(/\+(?=.)/)
    .map((part) => NAMES[part] ?? part)
    .join("+");
}
