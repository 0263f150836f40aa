import { HOUR, SECOND } from "../time.ts";
import type { WallSearch } from "./search.ts";
import { parseDays, parseTimes, type WorkingHours } from "./workingHours.ts";

export interface BoardFilter {
  group?: string;
  repository?: string;
  branch?: string;
}

export interface WallSettings {
  boards: BoardFilter[];
  title?: string;
  /** A request that has waited longer than this many milliseconds is highlighted. */
  threshold: number;
  /** Absent if every hour counts as waiting. */
  workingHours?: WorkingHours;
  /** How long each board is shown, in milliseconds. */
  rotation: number;
  theme?: "light" | "dark";
}

export const DEFAULT_HOURS = 24;
export const DEFAULT_ROTATE = 30;
/** What the set-up page starts with. A link without these counts every hour. */
export const NEW_WALL: WallSearch = { hours: "8", days: "mon-fri", workday: "9-17" };
const MAX_BOARDS = 12;

export function splitList(text = ""): string[] {
  return [...new Set(text.split(",").map((item) => item.trim()))].filter(Boolean);
}

function eachOrAny(text: string | undefined): (string | undefined)[] {
  const items = splitList(text);
  return items.length > 0 ? items : [undefined];
}

/** Returns the settings, or an error message if they are invalid. */
export function wallSettings(search: WallSearch): WallSettings | string {
  const { branch, title, theme } = search;
  const hours = Number(search.hours ?? DEFAULT_HOURS);
  const rotate = Number(search.rotate ?? DEFAULT_ROTATE);
  if (!(hours > 0 && hours <= 10_000))
    return `The threshold must be a number of hours above 0, not "${search.hours}".`;
  if (!(rotate >= 15 && rotate <= 3600))
    return `A board must stay for 15 to 3600 seconds, not "${search.rotate}".`;
  if (theme !== undefined && theme !== "light" && theme !== "dark")
    return `The theme must be light or dark, not "${theme}".`;
  const [days, times] = [parseDays(search.days ?? "mon-sun"), parseTimes(search.workday ?? "0-24")];
  if (!days) return `The working days must be like mon-fri or mon,wed,sat, not "${search.days}".`;
  if (!times)
    return `The working hours must be within one day, like 9-17 or 8:30-16:30, not "${search.workday}".`;
  const workingHours = search.days || search.workday ? { days, ...times } : undefined;
  const badGroup = splitList(search.group).find((name) => !/^[\w-]+$/.test(name));
  if (badGroup) return `"${badGroup}" is not a group's short name, which has only letters, digits, - and _.`;
  const badRepository = splitList(search.repository).find((id) => !/^\d{1,9}$/.test(id));
  if (badRepository) return `"${badRepository}" is not a repository's number.`;

  const boards = eachOrAny(search.group).flatMap((group) =>
    eachOrAny(search.repository).map((repository) => ({ group, repository, branch })),
  );
  if (boards.length > MAX_BOARDS)
    return `A wall has at most ${MAX_BOARDS} boards, and this one would have ${boards.length}.`;
  return { boards, title, threshold: hours * HOUR, workingHours, rotation: rotate * SECOND, theme };
}
