// Every page loads this with the routes, so it is kept apart from the settings.

/**
 * The query in the address of a wall (the display for a team's room). `group` and `repository` take lists,
 * and each pair of them gets a screen of its own, called a board.
 */
export type WallSearch = Partial<Record<(typeof NAMES)[number], string>>;

const NAMES = [
  "group",
  "repository",
  "branch",
  "title",
  "hours",
  "days",
  "workday",
  "rotate",
  "theme",
] as const;

export function readWallSearch(search: Record<string, unknown>): WallSearch {
  return Object.fromEntries(NAMES.map((name) => [name, search[name] ? String(search[name]) : undefined]));
}
