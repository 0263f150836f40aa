import { useEffect, useLayoutEffect, useRef } from "react";
import { spell } from "./keys.ts";
import { SHORTCUTS, type ShortcutId } from "./table.ts";

export type Handlers = Partial<Record<ShortcutId, (() => void) | false>>;

const mounted: { current: Handlers }[] = [];

/** What the keys would do on this page now. */
export function activeShortcuts(): Map<ShortcutId, () => void> {
  const entries = mounted.flatMap(({ current }) => Object.entries(current).filter(([, run]) => run));
  return new Map(entries as [ShortcutId, () => void][]);
}

/** Runs the handler whose key this is. For a part, such as an editor, that listens on its own element. */
export function runShortcut(event: KeyboardEvent, handlers: Handlers): boolean {
  // 229 is how Safari marks the Enter that ends a composition.
  if (event.isComposing || event.keyCode === 229 || event.defaultPrevented) return false;
  const key = spell(event);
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
  const isControlsOwn = /^(?:Enter| )$/.test(event.key) && target.closest("a, button, summary, input");
  const isRadiosOwn = event.key.startsWith("Arrow") && target.matches("[type=radio]");
  if (isControlsOwn || isRadiosOwn) return;
  const typing = target.closest(TEXT_FIELD);
  const usable = [...activeShortcuts()].filter(([id]) => !typing || SHORTCUTS[id].whileTyping);
  runShortcut(event, Object.fromEntries(usable));
}

/** Binds keys from the table while the component is mounted. They rest in text fields and behind dialogs. */
export function useShortcuts(handlers: Handlers): void {
  const latest = useRef(handlers);
  useLayoutEffect(() => {
    latest.current = handlers;
  });
  useEffect(() => {
    mounted.push(latest);
    addEventListener("keydown", onKeyDown);
    return () => void mounted.splice(mounted.indexOf(latest), 1);
  }, []);
}
