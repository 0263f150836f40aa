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

/** Ours, or else the one that rbt has, so that switching tools needs no new sign-in. */
export async function rememberedSession(serverUrl: string): Promise<Session> {
  const ours = (await readSessionFile())?.sessions[serverUrl];
  if (ours?.cookies) return ours;
  const theirs = await readFile(join(homeFolder(), ".rbtools-cookies"), "utf8").catch(() => "");
  return { cookies: cookiesInFile(theirs, serverUrl), byPassword: false };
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

/** The cookies of a Netscape-format file that belong to a server. Like rbt, this leaves expiry to the server. */
export function cookiesInFile(text: string, serverUrl: string): Cookies {
  const { hostname, pathname, protocol } = new URL(serverUrl);
  const cookies: Cookies = {};
  for (const line of text.split(/\r?\n/)) {
    const [domain = "", subdomains, path = "", secure, , name, value] = line
      .replace(/^#HttpOnly_/, "")
      .split("\t");
    const host = domain.replace(/^\./, "");
    // Python writes a host without dots as "host.local".
    const isHost = host === hostname || (!hostname.includes(".") && host === `${hostname}.local`);
    const isSite = isHost || (subdomains === "TRUE" && hostname.endsWith(`.${host}`));
    const isAllowed = `${pathname}api/`.startsWith(path) && (secure !== "TRUE" || protocol === "https:");
    if (isSite && isAllowed && name && value !== undefined) cookies[name] = value.trim();
  }
  return cookies;
}
