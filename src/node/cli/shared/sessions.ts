/** Saved sessions: our own file, and the Netscape-format cookie files that rbt uses. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { homeFolder } from "../../config/folders.ts";
import { PrivateFile } from "../../config/privateFile.ts";

export type Cookies = Record<string, string>;

export interface Session {
  cookies: Cookies;
  /** False if a token may have opened the session, which would then have that token's limits. */
  byPassword: boolean;
  /**
   * Only a cloned repository's settings named this server, and the user never confirmed it. Stored secrets
   * must not be sent there.
   */
  isUnconfirmed?: true;
}

const sessionFile = new PrivateFile<Session>(".slipway-sessions.json", 1, "sessions");

export function savedSessions(): Promise<Record<string, Session | undefined>> {
  return sessionFile.read();
}

export function readRbtCookies(): Promise<string> {
  return readFile(join(homeFolder(), ".rbtools-cookies"), "utf8").catch(() => "");
}

/** Our saved session, or else rbt's, so that switching from rbt needs no new sign-in. */
export async function rememberedSession(
  serverUrl: string,
  { mayUseRbtSession = true } = {},
): Promise<Session> {
  const ours = (await savedSessions())[serverUrl];
  if (ours && Object.keys(ours.cookies ?? {}).length > 0) {
    return { cookies: ours.cookies, byPassword: ours.byPassword };
  }
  return {
    cookies: mayUseRbtSession ? cookiesInFile(await readRbtCookies(), serverUrl) : {},
    byPassword: false,
  };
}

export function rememberSession(serverUrl: string, session: Session): Promise<void> {
  return sessionFile.set(serverUrl, session);
}

/** Drops the cookies but keeps the entry, which records that the user has chosen this server. */
export async function forgetSession(serverUrl: string): Promise<void> {
  const saved = (await savedSessions())[serverUrl];
  if (saved) await rememberSession(serverUrl, { ...saved, cookies: {}, byPassword: false });
}

export interface FileCookie {
  name: string;
  value: string;
  path: string;
  /** The cookie is for exactly this host, not for a parent domain. */
  isForHost: boolean;
}

/** The cookies of a Netscape-format file that belong to a server. Like rbt, this leaves expiry to the server. */
export function matchingCookies(text: string, serverUrl: string): FileCookie[] {
  const { hostname, pathname, protocol } = new URL(serverUrl);
  return text.split(/\r?\n/).flatMap((line) => {
    const [domain = "", subdomains, path = "", secure, , name, value] = line
      .replace(/^#HttpOnly_/, "")
      .split("\t");
    const host = domain.replace(/^\./, "");
    // Python writes a host without dots as "host.local".
    const isForHost = host === hostname || (!hostname.includes(".") && host === `${hostname}.local`);
    const isSite = isForHost || (subdomains === "TRUE" && hostname.endsWith(`.${host}`));
    const isAllowed = `${pathname}api/`.startsWith(path) && (secure !== "TRUE" || protocol === "https:");
    return isSite && isAllowed && name && value !== undefined
      ? { name, value: value.trim(), path, isForHost }
      : [];
  });
}

export function cookiesInFile(text: string, serverUrl: string): Cookies {
  return Object.fromEntries(matchingCookies(text, serverUrl).map(({ name, value }) => [name, value]));
}
