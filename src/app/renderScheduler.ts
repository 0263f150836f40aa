import { notifyManager } from "@tanstack/react-query";

/** Longer than a click. A drag of the scroll bar has no end that we hear of. */
const LONGEST_HOLD = 500;

let held: (() => void)[] | undefined;
let timer: number | undefined;

function release(): void {
  clearTimeout(timer);
  for (const update of held ?? []) queueMicrotask(update);
  held = undefined;
}

function hold({ button, target }: PointerEvent): void {
  // A select's own list takes the release.
  if (held || button !== 0 || target instanceof HTMLSelectElement) return;
  held = [];
  timer = window.setTimeout(release, LONGEST_HOLD);
}

/**
 * Decides when arriving data reaches the page. That is at once, since a saved text moves from the unsent store
 * into a query and both must change before the next paint. Only a press makes it wait: a button that moved
 * before the release would lose the click.
 */
export function scheduleRenders(): void {
  notifyManager.setScheduler((update) => (held ? held.push(update) : queueMicrotask(update)));
  addEventListener("pointerdown", hold, true);
  for (const event of ["pointerup", "pointercancel"]) addEventListener(event, release, true);
}
