import { notifyManager } from "@tanstack/react-query";

/**
 * How long updates wait for the mouse button's release, in milliseconds: longer than a click lasts. The limit
 * is needed because dragging a scroll bar fires no `pointerup`.
 */
const LONGEST_HOLD = 500;

let heldUpdates: (() => void)[] | undefined;
let timer: number | undefined;

function release(): void {
  clearTimeout(timer);
  for (const update of heldUpdates ?? []) queueMicrotask(update);
  heldUpdates = undefined;
}

function hold({ button, target }: PointerEvent): void {
  // An open <select> swallows the `pointerup` event, so do not wait for one.
  if (heldUpdates || button !== 0 || target instanceof HTMLSelectElement) return;
  heldUpdates = [];
  timer = window.setTimeout(release, LONGEST_HOLD);
}

/**
 * Decides when React Query's updates are rendered. Normally that is immediately: a saved text moves from the
 * unsent store into a query, and both changes must show in the same paint. While the mouse button is down the
 * updates wait, because a button that moved before the release would lose its click.
 */
export function scheduleRenders(): void {
  notifyManager.setScheduler((update) => (heldUpdates ? heldUpdates.push(update) : queueMicrotask(update)));
  addEventListener("pointerdown", hold, true);
  for (const event of ["pointerup", "pointercancel"]) addEventListener(event, release, true);
}
