import { DAY, localDay, midnight } from "../../domain/time.ts";
import type { Token } from "../../queries/tokens/tokens.ts";

export function inDays(days: number): string {
  return localDay(midnight(Date.now(), days));
}

/**
 * Returns the last second of a day in local time, so that a token works through the whole of its last day.
 */
export function endOf(day: string | null): string | null {
  return day === null ? null : new Date(`${day}T23:59:59`).toISOString();
}

export function showDay(time: string): string {
  return new Date(time).toLocaleDateString(undefined, { dateStyle: "medium" });
}

export function expiresSoon({ expires }: Token): boolean {
  return expires !== null && Date.parse(expires) - Date.now() < 7 * DAY;
}

/** The last day for a replacement token, which gets the same lifetime as the original had. */
export function renewedExpiry({ expires, time_added }: Token): string | null {
  if (expires === null) return null;
  return inDays(Math.max(1, Math.floor((Date.parse(expires) - Date.parse(time_added)) / DAY)));
}
