import type { ScrollPosition } from "./lines.ts";

/** Where the user was in a view. */
export interface ViewState {
  place: ScrollPosition;
  cursor?: string;
}

const MAX_VIEWS = 50;
const memories = new Map<string, ViewState>();

/** Lasts as long as the tab, so that going back finds the view as it was left. */
export function viewStateOf(view: string): ViewState {
  const memory = memories.get(view) ?? { place: { top: 0, anchors: [] } };
  memories.delete(view);
  memories.set(view, memory);
  const [oldest] = memories.keys();
  if (oldest && memories.size > MAX_VIEWS) memories.delete(oldest);
  return memory;
}
