import { ClientError, type Credentials, hasStatus, type Root, type Session } from "../api/index.ts";
import { createStore, type Store } from "../domain/store.ts";
import { DAY } from "../domain/time.ts";
import { firstPaint } from "./firstPaint.ts";
import { server } from "./server.ts";
import { durableStore, readStored, storageKey, writeStored } from "./storage.ts";

interface StoredSession {
  root: Root;
  rootLoadedAt: number;
  /** Absent for an anonymous reader. */
  username?: string;
}

const KEY = storageKey("session.v1");
// The API's root resource changes only with an upgrade or a new extension.
const ROOT_LIFETIME = DAY;

let remembered = readStored<StoredSession>(KEY);
let opening: Promise<boolean> | undefined;

/**
 * Returns the signed-in user's name, once `openSession` has resolved. It never changes while the page lives:
 * a change of user reloads the page, so that one person's data is never shown to another or sent in their
 * name.
 */
export function me(): string | undefined {
  return remembered?.username;
}

/** Returns the user who is signed in now, which another tab may have changed since this page loaded. */
export function rememberedUser(): string | undefined {
  return readStored<StoredSession>(KEY)?.username;
}

/**
 * "unchecked" until the server has confirmed the remembered user. When "expired", the page and its unsent
 * text stay.
 */
export const sessionState: Store<"unchecked" | "valid" | "expired"> = createStore<
  "unchecked" | "valid" | "expired"
>("unchecked");

function remember(session: Session, rootLoadedAt: number): StoredSession {
  const value = {
    root: server.root,
    rootLoadedAt,
    username: session.links.user?.title ?? session.user?.username,
  };
  writeStored(KEY, value);
  return value;
}

/** Asks the server whether the remembered user is still the signed-in one. */
export async function checkSession(): Promise<void> {
  let rootLoadedAt = remembered?.rootLoadedAt ?? 0;
  if (Date.now() - rootLoadedAt > ROOT_LIFETIME) {
    await server.loadRoot();
    rootLoadedAt = Date.now();
  }
  const session = await server.at("session").get();
  if (me() && !session.authenticated) return sessionState.set("expired");
  const current = remember(session, rootLoadedAt);
  if (remembered && current.username !== me()) return location.reload();
  remembered = current;
  sessionState.set("valid");
}

let confirming: Promise<void> | undefined;

/**
 * Throws if the user's session has ended. A site that allows anonymous reading gives no error for an ended
 * session: its lists just lose their private rows. So call this before concluding that rows are gone.
 */
export async function confirmSession(): Promise<void> {
  if (!me()) return;
  confirming ??= checkSession().finally(() => {
    confirming = undefined;
  });
  await confirming;
  if (sessionState.get() === "expired") throw new ClientError("You are not signed in. Sign in to go on.");
}

/** Sets up `server` without a call, if an earlier visit stored the API's root. Returns whether it did. */
export function resumeSession(): boolean {
  if (remembered) server.useRoot(remembered.root);
  return remembered !== undefined;
}

async function open(): Promise<boolean> {
  if (resumeSession()) {
    // Ignore a failure here, since the page's own calls will report it.
    firstPaint.then(checkSession).catch(() => {});
    return true;
  }
  try {
    await checkSession();
    return true;
  } catch (error) {
    opening = undefined;
    if (hasStatus(error, 401)) return false;
    throw error;
  }
}

/**
 * Sets up `server` and `me`, without waiting for the network on a later visit. Resolves to false if the site
 * requires signing in first.
 */
export function openSession(): Promise<boolean> {
  opening ??= open();
  return opening;
}

/**
 * Resolves to true if the same user signed in again, so the page can carry on. Otherwise the caller must load
 * a new page.
 */
export async function signIn(credentials: Credentials): Promise<boolean> {
  const { username } = remember(await server.signIn(credentials), Date.now());
  if (username !== me()) return false;
  sessionState.set("valid");
  return true;
}

function ignoreSignedOut(error: unknown): void {
  if (!hasStatus(error, 401)) throw error;
}

export async function endSession(): Promise<void> {
  try {
    await server.at("session").delete();
  } catch (error) {
    // A read-only token is not allowed to delete its session. A failed sign-in also ends the session, so use
    // that.
    if (hasStatus(error, 403))
      await server.signIn({ username: "(signing out)", password: "-" }).catch(ignoreSignedOut);
    else ignoreSignedOut(error);
  }
  writeStored(KEY, undefined);
}

/** A localStorage store for the signed-in user. It is opened on first use, when the user is known. */
export function userStore<T>(name: `${string}.v${number}`, initial: T): Store<T> {
  let store: Store<T> | undefined;
  const opened = (): Store<T> => (store ??= durableStore(storageKey(name, me()), initial));
  return {
    get: () => opened().get(),
    set: (value) => opened().set(value),
    subscribe: (listener) => opened().subscribe(listener),
  };
}

server.onLoad(({ status }) => {
  if (status === 401 && me()) sessionState.set("expired");
});

// Tabs share the cookie, so they follow each other's signing in and out.
addEventListener("storage", (event) => {
  if (event.key !== KEY || !remembered) return;
  if (rememberedUser() !== me()) location.reload();
  else if (sessionState.get() === "expired") checkSession().catch(() => {});
});
