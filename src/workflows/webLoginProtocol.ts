/**
 * A page POSTs here to have the Node program run the server's web login. The response ends when the login
 * does.
 */
export const WEB_LOGIN_PATH = "/_web-login";

/**
 * This response header arrives at once, and holds the address of the server's page that the user must visit.
 */
export const LOGIN_PAGE_HEADER = "Slipway-Login-Page";

/** The response's body. */
export type WebLoginResult = { token: string } | { error: string };
