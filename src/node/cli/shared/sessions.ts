/** Saved sessions: our own file, and the Netscape-format cookie files that rbt uses. */
import { randomUUID } from "node:crypto";
import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { decodeText } from "../../../domain/text/decode.ts";
import { homeFolder } from "../../config/folders.ts";

const VERSION = 1;
const OWNER_ONLY = 0o600;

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

interface SessionFile {
  version: number;
  sessions: Record<string, Session | undefined>;
}

function sessionPath(): string {
  return join(homeFolder(), ".slipway-sessions.json");
}

/** Undefined if a newer Slipway wrote the file, which we then neither use nor replace. */
async function readSessionFile(): Promise<SessionFile | undefined> {
  try {
    const { version, sessions } = JSON.parse(decodeText(await readFile(sessionPath())).text);
    return version > VERSION ? undefined : { version: VERSION, sessions: { ...sessions } };
  } catch {
    return { version: VERSION, sessions: {} };
  }
}

export async function savedSessions(): Promise<SessionFile["sessions"]> {
  return (await readSessionFile())?.sessions ?? {};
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

export async function rememberSession(serverUrl: string, session: Session): Promise<void> {
  const file = await readSessionFile();
  if (!file || JSON.stringify(file.sessions[serverUrl]) === JSON.stringify(session)) return;
  file.sessions[serverUrl] = session;
  // Write a private temporary file and rename it, so that other commands never read a half-written one.
  const temporaryFile = `${sessionPath()}.${randomUUID()}`;
  await writeFile(temporaryFile, `${JSON.stringify(file, null, 2)}\n`, { mode: OWNER_ONLY, flag: "wx" });
  await rename(temporaryFile, sessionPath());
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
