/** What `slipway open` is asked to open, and its address in a Slipway. */
import { InvalidArgumentError } from "commander";
import { normalizeServerUrl } from "../../../api/address.ts";
import { requestPath } from "../../../domain/address.ts";
import { PLACE_PARAMETER } from "../../../workflows/bridgeProtocol.ts";

export interface Target {
  /** The root of the server or Slipway that an address is on. A number names none. */
  site?: string;
  /** Relative to the site, with any query and fragment. */
  page: string;
}

/** The pages that `normalizeServerUrl` leaves in an address, since a server's own path might have such a name. */
const PEOPLE_PAGES = /(?<!\/s)\/(?:users|groups|search)(?:\/.*)?$/;

/** Checks the argument. Returns a request's number or a full address. */
export function parseArgument(text: string): number | URL {
  const typed = text.trim();
  const number = Number(/^(?:#|\/?r\/)?(\d{1,9})\/?$/.exec(typed)?.[1]);
  if (number) return number;
  try {
    const [, host = "", rest = ""] = /^((?:\w+:\/\/)?[^/?#]+)(.*)$/s.exec(typed) ?? [];
    if (/[a-z]\.|[.:]\d|:\/\//i.test(host)) return new URL(new URL(normalizeServerUrl(host)).origin + rest);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
  throw new InvalidArgumentError("Give a request's number, such as 42, or the address of a page.");
}

/**
 * Splits an address into its site and its page. A known site is matched whatever the scheme, since a server's mail may
 * say HTTP where people use HTTPS.
 */
export function readTarget(argument: number | URL, knownSites: string[]): Target {
  if (typeof argument === "number") return { page: requestPath(argument).slice(1) };
  const { host, origin, pathname, search, hash } = argument;
  const holdsIt = (known: URL): boolean =>
    known.host === host &&
    `${pathname}/`.startsWith(known.pathname) &&
    // A Local Site is a site of its own, with its own numbers.
    !pathname.startsWith(`${known.pathname}s/`);
  const [closest] = knownSites
    .map((known) => new URL(known))
    .filter(holdsIt)
    .sort((a, b) => b.pathname.length - a.pathname.length);
  const site = closest ?? new URL(normalizeServerUrl(origin + withoutPeoplePage(pathname)));
  return { site: site.href, page: pathname.slice(site.pathname.length) + search + hash };
}

function withoutPeoplePage(path: string): string {
  return /\/r\/\d/.test(path) ? path : path.replace(PEOPLE_PAGES, "/");
}

/** The address of a page in a Slipway. If `appUrl` has the bridge's secret, the page's own fragment goes beside it. */
export function pageInApp(appUrl: string, page: string): string {
  const [root = "", secret] = appUrl.split("#");
  const url = new URL(root + page);
  if (secret) {
    const place = url.hash && `&${new URLSearchParams({ [PLACE_PARAMETER]: url.hash.slice(1) })}`;
    url.hash = secret + place;
  }
  return url.href;
}
