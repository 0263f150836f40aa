/** Where the reader was in each view of this tab, so that Back and reload return there. */
import { useLocation } from "@tanstack/react-router";

const STORAGE_KEY = "slipway places.v1";
const MAX_PLACES = 100;

function load(): Map<string, object> {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]"));
  } catch {
    return new Map();
  }
}

const places = load();

function store(): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...places]));
  } catch {
    // If the browser blocks storage, Back still finds the places in memory, and only a reload loses them.
  }
}
addEventListener("pagehide", store);
// A phone may discard a hidden tab without any further event.
document.addEventListener("visibilitychange", store);

/** Returns the same object for a key each time. The caller changes it as the reader moves. */
export function savedPlace<Place extends object>(key: string, initial: Place): Place {
  const place = (places.get(key) ?? initial) as Place;
  // Setting it again makes it the newest.
  places.delete(key);
  places.set(key, place);
  const [oldest] = places.keys();
  if (oldest && places.size > MAX_PLACES) places.delete(oldest);
  return place;
}

/**
 * Returns a key for the current entry of the tab's history. It is the same after Back or a reload, and new
 * after following a link.
 */
export function useHistoryKey(): string {
  return useLocation({ select: ({ state }) => state.__TSR_key ?? "" });
}
