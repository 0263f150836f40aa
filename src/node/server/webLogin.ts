import { LOGIN_PAGE_HEADER, WEB_LOGIN_PATH, type WebLoginResult } from "../../workflows/webLoginProtocol.ts";
import { tokenFromBrowser } from "../cli/shared/webLogin.ts";
import type { Middleware } from "./http.ts";

/**
 * Single sign-on for the app. Review Board sends the token to localhost, so only `open` and `demo` can offer this. We
 * pass the token to the page that asked, and do not store it.
 */
export function webLogin(site: URL, stopping: AbortSignal): Middleware {
  return async (request, response, next) => {
    if (request.url !== WEB_LOGIN_PATH || request.method !== "POST") return next();
    const abandoned = new AbortController();
    response.once("close", () => abandoned.abort());
    const show = (page: string): void => {
      const headers = { "content-type": "application/json", "cache-control": "no-store" };
      // Some browsers hold the headers back until the body has begun.
      response.writeHead(200, { ...headers, [LOGIN_PAGE_HEADER]: page }).write(" ");
    };
    const result: WebLoginResult = await tokenFromBrowser(
      site.href,
      show,
      AbortSignal.any([abandoned.signal, stopping]),
    ).then(
      (token) => ({ token }),
      (error: Error) => ({ error: error.message }),
    );
    response.end(JSON.stringify(result));
  };
}
