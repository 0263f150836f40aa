/** Which servers the user has chosen or used before. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { normalizeServerUrl } from "../../../api/address.ts";
import { serverRoot } from "../../../domain/addresses.ts";
import type { Settings } from "../../config/settings.ts";
import { systemCache } from "../../demo/cacheFolder.ts";
import { matchingCookies, readRbtCookies, savedSessions } from "./sessions.ts";

/**
 * The address by which to call a server that the user knows, or undefined for a new one. It differs from `url`
 * only where that says HTTP and the user knows the server by HTTPS.
 */
export async function knownAddress(url: string, settings: Settings): Promise<string | undefined> {
  const site = new URL(url);
  const secure = new URL(url.replace(/^http:/, "https:"));
  const used = Object.entries(await savedSessions()).filter(([, session]) => !session?.isUnconfirmed);
  const known = [...settings.usersServers(), ...used.map(([address]) => address)].flatMap(parseServer);
  // The Local Sites of one server share its accounts.
  const knows = (wanted: URL): boolean =>
    known.some((each) => each.origin === wanted.origin && serverRoot(each) === serverRoot(wanted));

  if (knows(site)) return url;
  if (knows(secure)) return secure.href;
  if (site.port === "" && knows(new URL(url.replace(/^https:/, "http:")))) return url;
  return (await hasRbtSignedIn(site, known)) ? url : undefined;
}

function parseServer(address: string): URL[] {
  try {
    return [new URL(normalizeServerUrl(address))];
  } catch {
    return [];
  }
}

/**
 * A cookie file names hosts, with no port or scheme. So where the host is known by exact addresses, from us or
 * from rbt's cache of API replies, its cookie counts for those alone.
 */
async function hasRbtSignedIn(site: URL, known: URL[]): Promise<boolean> {
  const hasSession = matchingCookies(await readRbtCookies(), site.href).some(
    ({ name, path, isForHost }) => name === "rbsessionid" && isForHost && path === serverRoot(site),
  );
  if (!hasSession) return false;
  const exact = [...known, ...(await addressesInRbtCache())].filter(
    ({ hostname }) => hostname === site.hostname,
  );
  return exact.length === 0 || exact.some(({ origin }) => origin === site.origin);
}

/** The cache is a SQLite file, in which the API roots that rbt has read stand as plain text. */
async function addressesInRbtCache(): Promise<URL[]> {
  const cache = await readFile(join(systemCache(), "rbtools", "apicache.db"), "latin1").catch(() => "");
  // A row's key is followed by the JSON of its Vary headers. An address inside a reply could be anybody's.
  const keys = cache.match(/https?:\/\/[\w.:[\]-]{1,260}\/(?=(?:[\w.~-]{1,100}\/){0,8}api\/\{")/g);
  return [...new Set(keys)].flatMap(parseServer);
}
