import { expect, test } from "vitest";
import { isComposing, keyName } from "./keys.ts";

function press(key, code, held = "") {
  const has = (name) => held.split(" ").includes(name);
  const modifiers = {
    ctrlKey: has("Ctrl"),
    metaKey: has("Meta"),
    altKey: has("Alt"),
    shiftKey: has("Shift"),
  };
  return { key, code, ...modifiers, getModifierState: has };
}

test.each([
  ["US", "J", "KeyJ", "Shift", "J"],
  ["US", "ArrowDown", "ArrowDown", "Shift", "Shift+ArrowDown"],
  ["US", "j", "KeyJ", "Alt", "Alt+j"],
  ["US", "[", "BracketLeft", "Meta", "Mod+["],
  ["Mac", "p", "KeyP", "Meta Shift", "Mod+P"],
  ["Caps Lock", "J", "KeyJ", "CapsLock", "j"],
  ["Caps Lock", "j", "KeyJ", "CapsLock Shift", "J"],
  ["Caps Lock", "K", "KeyK", "CapsLock Ctrl", "Mod+k"],
  ["Caps Lock", "О", "KeyJ", "CapsLock", "j"],
  ["Turkish", "İ", "Quote", "CapsLock", "i"],
  ["Russian", "о", "KeyJ", "", "j"],
  ["Russian", "Т", "KeyN", "Shift", "N"],
  ["Russian", "а", "KeyF", "Ctrl", "Mod+f"],
  ["Russian", "ъ", "BracketRight", "", "]"],
  ["Russian", "Х", "BracketLeft", "Shift", "{"],
  ["Russian", "ё", "Backquote", "", "`"],
  ["Russian", "№", "Digit3", "Shift", "#"],
  ["Russian", "?", "Digit7", "Shift", "?"],
  ["Ukrainian", "ґ", "KeyU", "AltGraph", "ґ"],
  ["Greek", "ξ", "KeyJ", "", "j"],
  ["Greek", "Dead", "KeyW", "Shift", "W"],
  ["Hebrew", "ח", "KeyJ", "", "j"],
  ["Hebrew", "'", "KeyW", "", "w"],
  ["Hebrew", "/", "KeyQ", "", "/"],
  ["Arabic", "لا", "KeyB", "Ctrl", "Mod+b"],
  ["Arabic", "؟", "Slash", "Shift", "?"],
  ["Arabic", "/", "KeyL", "Shift", "L"],
  ["Thai", "่", "KeyJ", "", "j"],
  ["Korean", "ㅓ", "KeyJ", "", "j"],
  ["an input method", "Process", "KeyJ", "", "j"],
  ["an input method", "Process", "Enter", "", "Process"],
  ["Dvorak", "j", "KeyC", "", "j"],
  ["Dvorak", ",", "KeyW", "", ","],
  ["AZERTY", "a", "KeyQ", "", "a"],
  ["AZERTY", "?", "KeyM", "Shift", "?"],
  ["AZERTY", "#", "Digit3", "AltGraph Ctrl Alt", "#"],
  ["AZERTY", "Dead", "BracketLeft", "", "Dead"],
  ["German", "[", "Digit8", "Ctrl Alt", "["],
  ["German", "ü", "BracketLeft", "", "ü"],
  ["German", "§", "Digit3", "Shift", "§"],
  ["Polish", "ę", "KeyE", "AltGraph Ctrl Alt", "Mod+Alt+ę"],
])("%s: %s on %s with [%s] is %s", (_, key, code, held, name) => {
  expect(keyName(press(key, code, held))).toBe(name);
});

test("a key that an input method takes is left to it", () => {
  expect(isComposing({ key: "Enter", keyCode: 13, isComposing: true })).toBe(true);
  expect(isComposing({ key: "Enter", keyCode: 229, isComposing: false })).toBe(true);
  expect(isComposing({ key: "Enter", keyCode: 13, isComposing: false })).toBe(false);
});
