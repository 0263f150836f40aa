import { accountPage } from "../domain/addresses.ts";
import { LOGIN_PAGE_HEADER, WEB_LOGIN_PATH, type WebLoginResult } from "../workflows/webLoginProtocol.ts";
import { server, siteUrl } from "./server.ts";
import { openSession, signIn } from "./session.ts";

/** Web login is not available, either on this server or in this deployment of the app. */
export class NoWebLoginError extends Error {
  override name = "NoWebLoginError";
}

/** Where a user with no password makes and manages API tokens. */
export const TOKENS_PAGE: string = accountPage(siteUrl, "preferences/#authentication");

/**
 * A site that requires signing in does not reveal its capabilities, so there we assume that web login is on.
 */
async function isTurnedOff(): Promise<boolean> {
  const isReadable = await openSession().catch(() => false);
  return isReadable && !server.root.capabilities.authentication?.client_web_login;
}

/** Signs in with the token that the server gives once the user has been to the page passed to `show`. */
export async function signInByWebLogin(show: (page: string) => void, signal: AbortSignal): Promise<boolean> {
  if (await isTurnedOff()) throw new NoWebLoginError();
  const stopped = (): never => {
    throw new Error("Slipway is no longer running. Start it again.");
  };
  const response = await fetch(WEB_LOGIN_PATH, { method: "POST", signal }).catch(stopped);
  const page = response.headers.get(LOGIN_PAGE_HEADER);
  if (!page) throw new NoWebLoginError();
  show(page);
  const result: WebLoginResult = await response.json().catch(stopped);
  if ("error" in result) throw new Error(result.error);
  return signIn(result);
}
