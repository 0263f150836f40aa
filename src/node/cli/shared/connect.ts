import {
  type ConnectedServer,
  type Credentials,
  hasStatus,
  NetworkError,
  normalizeServerUrl,
  ReviewBoardServer,
  type Transport,
} from "../../../api/index.ts";
import { readTextFile } from "../../config/readTextFile.ts";
import { openBrowser } from "../openBrowser.ts";
import type { ServerAccess } from "./serverAccess.ts";
import { type Cookies, cookiesInFile, rememberedSession, rememberSession, type Session } from "./sessions.ts";
import type { Terminal } from "./terminal.ts";
import { networkTransport, withUploadProgress, withUploads } from "./transport.ts";

const PASSWORD_ATTEMPTS = 3;

export interface SignedIn {
  server: ConnectedServer;
  /** Empty for an anonymous reader. */
  username: string;
}

/** What to do with no credentials and no session. "anonymous" still asks if the server has no anonymous reading. */
export type IfSignedOut = "ask" | "anonymous" | "fail";

export class NotSignedIn extends Error {
  readonly url: string;

  constructor(url: string) {
    super(`Not signed in to ${url}. Pass --api-token, --web-login, or --username and --password.`);
    this.url = url;
  }
}

/** The server redirected to another address on the same host, such as HTTPS. The message is the new address. */
class ServerMoved extends Error {}

/** Signs in with the credentials in the options, or else with a saved session, or else by asking the user. */
export async function connect(
  access: ServerAccess,
  terminal: Terminal,
  ifSignedOut: IfSignedOut = "ask",
): Promise<SignedIn> {
  const { url } = access;
  try {
    return await signIn(access, terminal, ifSignedOut);
  } catch (error) {
    if (error instanceof NetworkError && error.cause instanceof ServerMoved) {
      return signIn({ ...access, url: error.cause.message }, terminal, ifSignedOut);
    }
    if (hasStatus(error, 404)) throw new Error(`${url} is not a Review Board server: it has no API.`);
    throw error instanceof NetworkError
      ? new Error(`${url} cannot be reached.`, { cause: error.cause })
      : error;
  }
}

async function signIn(access: ServerAccess, terminal: Terminal, ifSignedOut: IfSignedOut): Promise<SignedIn> {
  const { url, options, isKnown } = access;
  let isConfirmed = isKnown || access.hasTypedSecret;
  const { apiToken, username, password, extAuthCookies, disableCookieStorage } = options;
  const network = withUploadProgress(await networkTransport(options, url), (share) =>
    terminal.progress(share),
  );
  const external = extAuthCookies
    ? cookiesInFile(await readTextFile(extAuthCookies, terminal.warn), url)
    : {};

  let anonymous: SignedIn | undefined;

  /** Tries one way of signing in. Undefined if the server refuses it or treats us as anonymous. */
  async function attempt(credentials?: Credentials, earlier?: Session): Promise<SignedIn | undefined> {
    const session = earlier ?? {
      cookies: {},
      byPassword: credentials !== undefined && "password" in credentials,
    };
    const transport = withUploads(withCookies(network, url, external, session.cookies), url);
    const server = new ReviewBoardServer({ url, credentials, transport }) as ConnectedServer;
    server.onLoad(({ state, method, url: href, status, milliseconds }) => {
      if (state !== "loading") terminal.debug(`${method} ${href} ${status ?? state} ${milliseconds} ms`);
    });
    try {
      await server.loadRoot();
      const name = (await server.at("session").get()).links.user?.title;
      if (name === undefined) {
        anonymous = { server, username: "" };
        return undefined;
      }
      if (!disableCookieStorage) {
        await rememberSession(url, isConfirmed ? session : { ...session, isUnconfirmed: true }).catch(
          (error) => terminal.warn(`The session was not saved: ${error.message}`),
        );
      }
      return { server, username: name };
    } catch (error) {
      if (hasStatus(error, 401)) return undefined;
      throw error;
    }
  }

  if (apiToken) return (await attempt({ token: apiToken })) ?? refused("API token");
  const remembered =
    disableCookieStorage || !access.mayUseSession
      ? undefined
      : await rememberedSession(url, { mayUseRbtSession: isKnown });
  // Send the saved session along with the password: the server then skips its slow password check.
  if (username && password) {
    const earlier = remembered?.byPassword ? remembered : undefined;
    return (await attempt({ username, password }, earlier)) ?? refused("user name or password");
  }
  const resumed = await attempt(undefined, remembered);
  if (resumed && (!username || username === resumed.username)) return resumed;
  if (ifSignedOut === "fail") throw new NotSignedIn(url);
  if (ifSignedOut === "anonymous" && anonymous && !username && !options.webLogin) return anonymous;

  if (options.webLogin) {
    const { tokenFromBrowser } = await import("./webLogin.ts");
    const token = await tokenFromBrowser(url, (page) => {
      terminal.note(`Sign in at ${page}`);
      if (options.openBrowser) void openBrowser(page);
    });
    return (await attempt({ token })) ?? refused("API token");
  }
  if (!terminal.canPrompt) throw new NotSignedIn(url);
  terminal.note(`Sign in to ${url}`);
  isConfirmed ||= password === undefined;
  for (let tries = 1; tries <= PASSWORD_ATTEMPTS; tries++) {
    if (tries > 1) terminal.note("That user name or password is wrong.");
    const signedIn = await attempt({
      username: username ?? (await terminal.ask("User name: ")).trim(),
      password: password ?? (await terminal.ask("Password: ", { isSecret: true })),
    });
    if (signedIn) return signedIn;
  }
  return refused("user name or password");
}

function refused(what: string): never {
  throw new Error(`The server did not accept the ${what}.`);
}

/**
 * Adds cookies to calls to the server, and to no other host. Cookies that the server sets are stored in
 * `cookies`.
 */
function withCookies(
  transport: Transport,
  serverUrl: string,
  external: Cookies,
  cookies: Cookies,
): Transport {
  const { origin, hostname } = new URL(serverUrl);
  return async (url, init) => {
    if (new URL(url).origin !== origin) return transport(url, init);
    const pairs = Object.entries({ ...external, ...cookies }).map(([name, value]) => `${name}=${value}`);
    const headers = { ...init.headers, ...(pairs.length > 0 && { Cookie: pairs.join("; ") }) };
    const response = await transport(url, { ...init, headers });

    const isRootMoved = response.redirected && url === `${serverUrl}api/` && response.url.endsWith("/api/");
    const isNoDowngrade = response.url.startsWith("https:") || serverUrl.startsWith("http:");
    if (isRootMoved && isNoDowngrade && response.url !== url && new URL(response.url).hostname === hostname) {
      throw new ServerMoved(normalizeServerUrl(response.url));
    }
    for (const header of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=;]+)=([^;]*)/.exec(header) ?? [];
      if (name && value !== undefined) cookies[name] = value;
    }
    return response;
  };
}
