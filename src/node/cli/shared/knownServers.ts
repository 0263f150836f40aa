/** Which servers the user has chosen or used before. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { normalizeServerUrl } from "../../../api/address.ts";
import { serverRoot } from "../../../domain/addresses.ts";
import type { Settings } from "../../config/settings.ts";
import { systemCache } from "../../demo/cacheFolder.ts";
import { matchingCookies, readRbtCookies, savedSessions } from "./sessions.ts";

/**
 * Returns the address to use for a server that the user knows, or undefined for a new server. That is `url` itself,
 * except that HTTP becomes HTTPS if the user knows the server by HTTPS.
 */
export async function knownAddress(url: string, settings: Settings): Promise<string | undefined> {
  const site = new URL(url);
  const secure = new URL(url.replace(/^http:/, "https:"));
  const used = Object.entries(await savedSessions()).filter(([, session]) => !session?.isUnconfirmed);
  const known = [...settings.trustedServers(), ...used.map(([address]) => address)].flatMap(parseServer);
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
 * Whether rbt has a session for this server. rbt's cookie file records a host, but no port or scheme. So if
 * we know full addresses on that host, from our own files or rbt's cache, the server must match one of them.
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

/** The servers in rbt's cache. It is a SQLite file, but the addresses can be found in it as plain text. */
async function addressesInRbtCache(): Promise<URL[]> {
  const cache = await readFile(join(systemCache(), "rbtools", "apicache.db"), "latin1").catch(() => "");
  // Match only the rows' keys, which are followed by JSON. An address inside a cached reply could come from anyone.
  const keys = cache.match(/https?:\/\/[\w.:[\]-]{1,260}\/(?=(?:[\w.~-]{1,100}\/){0,8}api\/\{")/g);
  return [...new Set(keys)].flatMap(parseServer);
}
