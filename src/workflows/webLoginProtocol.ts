/** How a page has the Node program run the server's web login: one POST, which lasts until that is over. */
export const WEB_LOGIN_PATH = "/_web-login";

/** Arrives at once, with the address of the server's page that the user must visit. */
export const LOGIN_PAGE_HEADER = "Slipway-Login-Page";

/** The reply's body. */
export type WebLoginResult = { token: string } | { error: string };
