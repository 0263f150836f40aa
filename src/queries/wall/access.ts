// How a wall (the display for a team's room) authenticates: with the token from its link, or with the
// browser's session.

import { ClientError, hasStatus, ReviewBoardServer, type Transport } from "../../api/index.ts";
import { SECOND } from "../../domain/time.ts";
import { RevokedError, type WallAccess } from "../../sync/wall/watch.ts";
import { server } from "../server.ts";
import { rememberedUser } from "../session.ts";
import { readStored, storageKey, writeStored } from "../storage.ts";

/** A call that hangs must not keep the wall from noticing the server's return. */
const TIMEOUT = 40 * SECOND;

/**
 * The storage key for the name of a wall token's owner. It is set only if that token created the browser's
 * session cookie.
 */
const COOKIE_OWNER = storageKey("wall.v1");

function transport(useCookie: () => boolean): Transport {
  return (url, init) =>
    fetch(url, {
      ...init,
      credentials: useCookie() ? "same-origin" : "omit",
      signal: AbortSignal.timeout(TIMEOUT),
    });
}

async function sessionUser(client: ReviewBoardServer): Promise<string | undefined> {
  try {
    return (await client.at("session").get()).links.user?.title;
  } catch (error) {
    if (hasStatus(error, 401)) return undefined;
    throw error;
  }
}

/** The wall has a client of its own, so that its failures never count as the app's. */
function byCookie(): ReviewBoardServer {
  return new ReviewBoardServer({ url: server.url, transport: transport(() => true) });
}

/**
 * A call with a token replaces the browser's session. So if somebody is signed in, the wall's calls omit
 * cookies. Otherwise the wall keeps the cookie, which survives a reload and saves the server from creating a
 * session for each call.
 */
function withToken(token: string): WallAccess {
  let isCookieOurs: boolean | undefined;
  const client = new ReviewBoardServer({
    url: server.url,
    credentials: { token },
    // Checked on each call, since somebody may sign in from another tab while the wall runs.
    transport: transport(() => isCookieOurs === true && !rememberedUser()),
  });
  const check = async (): Promise<void> => {
    // Only the first check is needed: after it, any call fails if the token is revoked.
    if (isCookieOurs !== undefined) return;
    const browser = byCookie();
    browser.useRoot(await client.loadRoot());
    const cookieUser = await sessionUser(browser);
    isCookieOurs = !rememberedUser() && (cookieUser === undefined || cookieUser === readStored(COOKIE_OWNER));
    if (isCookieOurs) writeStored(COOKIE_OWNER, await sessionUser(client));
  };
  return { server: client, check };
}

function withoutToken(): WallAccess {
  const client = byCookie();
  let hasRoot = false;
  /** Undefined until the first check. */
  let wasSignedIn: boolean | undefined;
  const check = async (): Promise<void> => {
    try {
      if (!hasRoot) await client.loadRoot();
      hasRoot = true;
    } catch (error) {
      throw hadToken() && hasStatus(error, 401) ? new RevokedError() : error;
    }
    if (wasSignedIn === false) return;
    const isSignedIn = (await sessionUser(client)) !== undefined;
    wasSignedIn ??= isSignedIn || hadToken() || rememberedUser() !== undefined;
    if (isSignedIn || !wasSignedIn) return;
    // Otherwise the wall would carry on as an anonymous reader, and silently show less.
    throw hadToken()
      ? new RevokedError()
      : new ClientError("Your session has ended. Sign in again on this display.");
  };
  return { server: client, check };
}

export function wallAccess(token: string | undefined): WallAccess {
  return token ? withToken(token) : withoutToken();
}

export function hadToken(): boolean {
  return readStored(COOKIE_OWNER) !== undefined;
}

export function forgetToken(): void {
  writeStored(COOKIE_OWNER, undefined);
}
