/** Sessions that outlive a command: our own file, and cookie files in the Netscape format that rbt uses. */
import { randomUUID } from "node:crypto";
import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { homeFolder } from "../../config/folders.ts";

const VERSION = 1;
const OWNER_ONLY = 0o600;

export type Cookies = Record<string, string>;

export interface Session {
  cookies: Cookies;
  /** Otherwise a token may have opened it, and it would keep that token's limits. */
  byPassword: boolean;
  /** Only a clone named this server, and the user gave it no secret. It has not earned their stored ones. */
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
    const { version, sessions } = JSON.parse(await readFile(sessionPath(), "utf8"));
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

/** Ours, or else the one that rbt has, so that switching tools needs no new sign-in. */
export async function rememberedSession(serverUrl: string, { mayUseRbts = true } = {}): Promise<Session> {
  const ours = (await savedSessions())[serverUrl];
  if (ours && Object.keys(ours.cookies ?? {}).length > 0) {
    return { cookies: ours.cookies, byPassword: ours.byPassword };
  }
  return { cookies: mayUseRbts ? cookiesInFile(await readRbtCookies(), serverUrl) : {}, byPassword: false };
}

export async function rememberSession(serverUrl: string, session: Session): Promise<void> {
  const file = await readSessionFile();
  if (!file || JSON.stringify(file.sessions[serverUrl]) === JSON.stringify(session)) return;
  file.sessions[serverUrl] = session;
  // A new file is private from its first byte, and the rename never shows another command half of it.
  const draft = `${sessionPath()}.${randomUUID()}`;
  await writeFile(draft, `${JSON.stringify(file, null, 2)}\n`, { mode: OWNER_ONLY, flag: "wx" });
  await rename(draft, sessionPath());
}

export interface FileCookie {
  name: string;
  value: string;
  path: string;
  /** It was set for this very host, and not for a domain around it. */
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
