export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/**
 * Returns local midnight, `days` after the day of `time`. It counts calendar days, since not every day has 24
 * hours.
 */
export function midnight(time: number, days = 0): number {
  const date = new Date(time);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + days).getTime();
}

export function iso(time: number): string {
  return new Date(time).toISOString();
}

/** Formats the local date as a date input does: 2026-03-31. */
export function localDay(time: number): string {
  return iso(time - new Date(time).getTimezoneOffset() * MINUTE).slice(0, 10);
}
