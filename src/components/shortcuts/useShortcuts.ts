import { useEffect, useLayoutEffect, useRef } from "react";
import { isComposing, keyName } from "./keys.ts";
import { SHORTCUTS, type ShortcutId } from "./table.ts";

export type Handlers = Partial<Record<ShortcutId, (() => void) | false>>;

const mountedHandlers: { current: Handlers }[] = [];

/** Returns the shortcuts that are bound on this page right now, with their handlers. */
export function activeShortcuts(): Map<ShortcutId, () => void> {
  const entries = mountedHandlers.flatMap(({ current }) => Object.entries(current).filter(([, run]) => run));
  return new Map(entries as [ShortcutId, () => void][]);
}

/**
 * Runs the handler for this key, and returns true if there was one. Call it directly from a component that
 * listens on its own element, such as an editor.
 */
export function runShortcut(event: KeyboardEvent, handlers: Handlers): boolean {
  if (isComposing(event) || event.defaultPrevented) return false;
  const key = keyName(event);
  for (const [id, run] of Object.entries(handlers) as [ShortcutId, Handlers[ShortcutId]][]) {
    if (!run || !SHORTCUTS[id].keys.includes(key)) continue;
    event.preventDefault();
    run();
    return true;
  }
  return false;
}

const TEXT_FIELD = "textarea, select, [contenteditable], input:not([type=checkbox], [type=radio])";

function onKeyDown(event: KeyboardEvent): void {
  const [target] = event.composedPath();
  if (!(target instanceof Element) || document.querySelector("dialog:modal, [role=menu]:popover-open"))
    return;
  const activatesControl = /^(?:Enter| )$/.test(event.key) && target.closest("a, button, summary, input");
  const movesRadioChoice = event.key.startsWith("Arrow") && target.matches("[type=radio]");
  if (activatesControl || movesRadioChoice) return;
  const typing = target.closest(TEXT_FIELD);
  const usable = [...activeShortcuts()].filter(([id]) => !typing || SHORTCUTS[id].whileTyping);
  runShortcut(event, Object.fromEntries(usable));
}

/**
 * Binds shortcuts while the component is mounted. They are ignored while a dialog or menu is open and, unless
 * they are marked `whileTyping`, in text fields.
 */
export function useShortcuts(handlers: Handlers): void {
  const latest = useRef(handlers);
  useLayoutEffect(() => {
    latest.current = handlers;
  });
  useEffect(() => {
    mountedHandlers.push(latest);
    addEventListener("keydown", onKeyDown);
    return () => void mountedHandlers.splice(mountedHandlers.indexOf(latest), 1);
  }, []);
}
