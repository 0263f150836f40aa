// Review Board's own pages, and what stands for each in Slipway. A "page" here is an address relative to the site, such
// as "r/42/diff/#file3".

import { serverRoot } from "./addresses.ts";

/** The paths that Slipway has a counterpart for. nginx reads these patterns too. */
export const PAGES_IN_BOTH = [
  /^(dashboard\/?|search\/?)?$/,
  /^r(\/|\/new\/?)?$/,
  /^r\/\d+(\/diff(\/\d+(-\d+)?)?|\/file\/\d+(-\d+)?)?\/?$/,
  /^users(\/[\w.@+%-]+(\/reviews|\/review-requests)?)?\/?$/,
  /^groups(\/[\w-]+(\/members)?)?\/?$/,
];

/** A Local Site has none of these. They are at the server's root. */
const ROOT_PAGES = /^(account|admin|oauth2|media|static|read-only|health|jsi18n|s)(\/|$)/;

const OTHER_SERVER_PAGES = [
  /^(api|support|repos|r\/_batch)(\/|$)/,
  /^r\/\d+\/(diff\/([\d-]+\/)?(raw|download|fragment)|file\/\d+\/download|s|bugs|infobox|_updates|_fragments)(\/|$)/,
  /^users\/[^/]+\/(infobox|file-attachments)(\/|$)/,
];

/** The parts of the server's account page, by fragment, that Slipway has. */
const ACCOUNT_PARTS = new Map([
  ["", "settings"],
  ["#settings", "settings"],
  ["#appearance", "settings"],
  ["#authentication", "tokens/"],
  ["#api-tokens", "tokens/"],
  ["#groups", "groups/"],
]);

/** The cookie that turns off an export's redirect for one browser, with the value "off". */
export const REDIRECT_COOKIE = "slipway_redirect_v1";

/** Under an export's path. With "on" or "off" added, it sets that cookie. */
export const REDIRECT_SWITCH = "_redirect/";

function parsePage(page: string): { path: string; query: URLSearchParams; fragment: string } {
  const [, path = "", query = "", fragment = ""] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(page) ?? [];
  return { path, query: new URLSearchParams(query), fragment };
}

/** The page's full address on the server. */
export function addressOnServer(site: URL, page: string): string {
  const isAtRoot = ROOT_PAGES.test(parsePage(page).path);
  return site.origin + (isAtRoot ? serverRoot(site) : site.pathname) + page;
}

/** Slipway's page for one of the server's, if it has one under another address. */
export function renamedPage(site: URL, page: string, isSignedIn: boolean): string | undefined {
  const { path, query, fragment } = parsePage(page);
  switch (path.replace(/\/$/, "")) {
    case "r":
      return `dashboard/?view=all${query.get("show-closed") === "1" ? "&status=all" : ""}`;
    case "r/new":
      return "post";
    case "account/preferences":
      return ACCOUNT_PARTS.get(fragment);
    case "account/login": {
      const asked = query.get("next") ?? "";
      const next = asked.startsWith(site.pathname) ? asked.slice(site.pathname.length) : "";
      // Anyone can put `next` in a link, so it must not be able to name another host.
      const destination = /^\w/.test(next) ? next : "dashboard/";
      return isSignedIn ? destination : `login?${new URLSearchParams({ next: `/${destination}` })}`;
    }
    default:
      return undefined;
  }
}

/** Whether the server is known to have a page here. Its extensions may add others. */
export function isServerPage(page: string): boolean {
  const { path } = parsePage(page);
  return [ROOT_PAGES, ...OTHER_SERVER_PAGES].some((pattern) => pattern.test(path));
}
