// Measures waits in working time, by the display's clock.

import { DAY, HOUR, MINUTE } from "../time.ts";

export interface WorkingHours {
  /** Indexes into `WEEKDAYS`, in order. */
  days: number[];
  /** When work begins and ends, in milliseconds after midnight. */
  start: number;
  end: number;
}

export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
/** 5 January 1970 was a Monday. */
const A_MONDAY = 4 * DAY;

/** Reads "mon-fri", "sun-thu" or "mon,wed-fri". Undefined if it is none of those. */
export function parseDays(text: string): number[] | undefined {
  const days = new Set<number>();
  for (const part of text.toLowerCase().split(",")) {
    const ends = part.split("-").map((name) => WEEKDAYS.indexOf(name.trim()));
    const [first = -1, last = first] = ends;
    if (ends.length > 2 || ends.includes(-1)) return undefined;
    for (let step = 0; step <= (last - first + 7) % 7; step++) days.add((first + step) % 7);
  }
  return [...days].sort();
}

/** The shortest text for `parseDays`, with each run of days as a range. */
export function formatDays(days: number[]): string {
  const firsts = days.filter((day) => !days.includes((day + 6) % 7));
  const range = (first: number): string => {
    let last = first;
    while (days.includes((last + 1) % 7)) last = (last + 1) % 7;
    return [...new Set([WEEKDAYS[first], WEEKDAYS[last]])].join("-");
  };
  return days.length === 7 ? "mon-sun" : firsts.map(range).join(",");
}

/** Reads "9-17" or "8:30-16:45". Undefined unless it ends after it starts, within one day. */
export function parseTimes(text: string): Pick<WorkingHours, "start" | "end"> | undefined {
  const match = /^(\d\d?)(?::([0-5]\d))?\s*-\s*(\d\d?)(?::([0-5]\d))?$/.exec(text.trim());
  const timeAt = (group: number): number =>
    Number(match?.[group]) * HOUR + Number(match?.[group + 1] ?? 0) * MINUTE;
  const [start, end] = [timeAt(1), timeAt(3)];
  return start < end && end <= DAY ? { start, end } : undefined;
}

/** For example "Mon–Fri 9:00–17:00". */
export function describeWorkingHours({ days, start, end }: WorkingHours): string {
  const clock = (time: number): string =>
    `${Math.floor(time / HOUR)}:${String((time % HOUR) / MINUTE).padStart(2, "0")}`;
  const names = formatDays(days)
    .replace(/\b\w/g, (letter) => letter.toUpperCase())
    .replaceAll("-", "–")
    .replaceAll(",", ", ");
  return end - start === DAY ? names : `${names} ${clock(start)}–${clock(end)}`;
}

function workedUntil(time: number, { days, start, end }: WorkingHours): number {
  const local = time - new Date(time).getTimezoneOffset() * MINUTE - A_MONDAY;
  const weeks = Math.floor(local / (7 * DAY));
  const inWeek = local - weeks * 7 * DAY;
  const workedOn = (day: number): number => Math.min(Math.max(inWeek - day * DAY, start), end) - start;
  return days.reduce((sum, day) => sum + weeks * (end - start) + workedOn(day), 0);
}

/** The time between two moments. Without working hours, all of it counts. */
export function timeBetween(from: number, to: number, hours: WorkingHours | undefined): number {
  return Math.max(0, hours ? workedUntil(to, hours) - workedUntil(from, hours) : to - from);
}

/** Short enough to read from afar: 5m, 26h, 3d. With working hours, a day is a working day. */
export function shortDuration(elapsed: number, hours?: WorkingHours): string {
  const day = hours ? hours.end - hours.start : DAY;
  if (elapsed < HOUR) return `${Math.max(0, Math.floor(elapsed / MINUTE))}m`;
  return elapsed < 2 * day ? `${Math.floor(elapsed / HOUR)}h` : `${Math.floor(elapsed / day)}d`;
}
