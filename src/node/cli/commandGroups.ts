/** The headings of `slipway --help`, and the commands under each, in the order shown. */
const GROUPS: Record<string, string[]> = {
  "The app:": ["open", "demo", "serve", "export"],
  "Your changes:": ["post", "diff", "status", "attach", "publish", "comments", "stamp", "land", "close"],
  "Reviewing:": ["inbox", "info", "checkout", "patch", "review"],
  "Scripts and CI:": ["status-update", "api-get", "policy"],
  "Setting up:": ["setup-repo", "login", "logout", "alias", "list-repo-types", "setup-completion"],
};
const ORDER = Object.values(GROUPS).flat();

export const OTHER_COMMANDS = "Other commands:";

export function groupOf(name: string): string {
  return Object.keys(GROUPS).find((heading) => GROUPS[heading]?.includes(name)) ?? OTHER_COMMANDS;
}

export function placeInHelp(name: string): number {
  return ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length;
}
