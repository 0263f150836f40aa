import type { Place } from "./lines.ts";

/** Where the user was in a view. */
export interface Memory {
  place: Place;
  cursor?: string;
}

const MAX_VIEWS = 50;
const memories = new Map<string, Memory>();

/** Lasts as long as the tab, so that going back finds the view as it was left. */
export function memoryOf(view: string): Memory {
  const memory = memories.get(view) ?? { place: { top: 0, anchors: [] } };
  memories.delete(view);
  memories.set(view, memory);
  const [oldest] = memories.keys();
  if (oldest && memories.size > MAX_VIEWS) memories.delete(oldest);
  return memory;
}
