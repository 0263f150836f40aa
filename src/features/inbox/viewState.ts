import { savedPlace } from "../../components/scroll/savedPlaces.ts";
import type { ScrollPosition } from "./lines.ts";

/** Where the user was in a view. */
export interface ViewState {
  place: ScrollPosition;
  cursor?: string;
}

/**
 * Returns a view's saved scroll position and cursor, so that the user finds the view as they left it in this
 * tab.
 */
export function viewStateOf(view: string): ViewState {
  return savedPlace<ViewState>(`inbox ${view}`, { place: { top: 0, anchors: [] } });
}
