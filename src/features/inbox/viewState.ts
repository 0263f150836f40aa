import { savedPlace } from "../../components/scroll/savedPlaces.ts";
import type { ScrollPosition } from "./lines.ts";

/** Where the user was in a view. */
export interface ViewState {
  place: ScrollPosition;
  cursor?: string;
}

/** A view is found as it was left, however the user comes back to it in this tab. */
export function viewStateOf(view: string): ViewState {
  return savedPlace<ViewState>(`inbox ${view}`, { place: { top: 0, anchors: [] } });
}
