import { ClientError, type Credentials, hasStatus, type Root, type Session } from "../api/index.ts";
import { createStore, type Store } from "../domain/store.ts";
import { DAY } from "../domain/time.ts";
import { firstPaint } from "./firstPaint.ts";
import { server } from "./server.ts";
import { durableStore, readStored, storageKey, writeStored } from "./storage.ts";

interface Remembered {
  root: Root;
  rootLoadedAt: number;
  /** Absent for an anonymous reader. */
  username?: string;
}

const KEY = storageKey("session.v1");
// The root changes only with an upgrade or a new extension.
const ROOT_LIFETIME = DAY;

let remembered = readStored<Remembered>(KEY);
let opening: Promise<boolean> | undefined;

/**
 * Who is signed in, once `openSession` has answered. It holds for the life of the page: a change of user
 * reloads, so that nothing of one person's can be shown to another, or sent in their name.
 */
export function me(): string | undefined {
  return remembered?.username;
}

/** Who is signed in by now, in whichever tab. */
export function rememberedUser(): string | undefined {
  return readStored<Remembered>(KEY)?.username;
}

/** `unchecked` until the server has confirmed what we remember. `expired` keeps the page and its unsent text. */
export const sessionState: Store<"unchecked" | "valid" | "expired"> = createStore<
  "unchecked" | "valid" | "expired"
>("unchecked");

function remember(session: Session, rootLoadedAt: number): Remembered {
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
 * Throws if the user's session has ended. Where anybody may read, the server says so only when asked, and its
 * lists just lose their private rows. So call this before believing that rows have gone.
 */
export async function confirmSession(): Promise<void> {
  if (!me()) return;
  confirming ??= checkSession().finally(() => {
    confirming = undefined;
  });
  await confirming;
  if (sessionState.get() === "expired") throw new ClientError("You are not signed in. Sign in to go on.");
}

/** Readies `server` with no call, where an earlier visit has left its root. */
export function resumeSession(): boolean {
  if (remembered) server.useRoot(remembered.root);
  return remembered !== undefined;
}

async function open(): Promise<boolean> {
  if (resumeSession()) {
    // A failure shows in the page's own calls.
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

/** Readies `server` and `me`, with no wait on a later visit. False where the site requires signing in first. */
export function openSession(): Promise<boolean> {
  opening ??= open();
  return opening;
}

/** True where the same person came back, so that the page can go on. Otherwise the caller must load a page. */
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
    // A read-only token may not even end its session. A wrong password ends it too.
    if (hasStatus(error, 403))
      await server.signIn({ username: "(signing out)", password: "-" }).catch(ignoreSignedOut);
    else ignoreSignedOut(error);
  }
  writeStored(KEY, undefined);
}

/** A durable store of the signed-in user's own, made on first use. */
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
