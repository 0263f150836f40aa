// Makes a key press mean the same on every keyboard layout.

export type KeyPress = Pick<
  KeyboardEvent,
  "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey" | "getModifierState"
>;

/** What a US keyboard types without and with Shift, for the keys whose symbols are shortcuts. */
const US_SYMBOLS: Record<string, string> = {
  Backquote: "`~",
  BracketLeft: "[{",
  BracketRight: "]}",
  Comma: ",<",
  Digit3: "3#",
  Digit8: "8*",
  Period: ".>",
  Slash: "/?",
};

/**
 * Matches a key outside the Latin alphabets and their punctuation, or "Process", which an input method
 * reports in place of the real key.
 */
const NOT_LATIN = /[^ -\u02ff\p{Script=Latin}]|^Process$/u;

/**
 * Keys that are also read by their position, each written as "code key". A Hebrew, Arabic or Greek layout
 * types punctuation or an accent there, which would leave a shortcut with no key. Other punctuation is taken
 * as typed, because Dvorak and AZERTY have it on letter keys too.
 */
const ALSO_BY_POSITION = ["KeyW '", "KeyW Dead", "KeyL /", "Backquote ;", "Backquote Dead"];

/**
 * Returns the key's name in Latin letters. A Latin layout's keys keep their names. On any other layout, a key
 * stands for what a US keyboard has in that position, which is also printed on the key. Caps Lock is ignored.
 */
export function latinKey(event: KeyPress): string {
  const { code, shiftKey } = event;
  // Turkish has a capital of its own for "i".
  let key = event.key === "İ" ? "I" : event.key;
  const isByPosition = NOT_LATIN.test(key) || ALSO_BY_POSITION.includes(`${code} ${key}`);
  if (isByPosition && !event.getModifierState("AltGraph")) {
    key = /^Key[A-Z]$/.test(code)
      ? code.slice(3).toLowerCase()
      : (US_SYMBOLS[code]?.[Number(shiftKey)] ?? key);
  }
  if (!/^[a-z]$/i.test(key)) return key;
  if (shiftKey) return key.toUpperCase();
  // An on-screen keyboard sends a capital with neither Shift nor Caps Lock.
  return event.getModifierState("CapsLock") ? key.toLowerCase() : key;
}
