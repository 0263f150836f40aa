// The two addresses that publishing in a batch needs, relative to the site. The app and its proxies share them.

/** Where Review Board's own pages publish several parts with one e-mail. It is outside the API. */
export const BATCH_PAGE = "r/_batch/";

/**
 * The batch page ignores token policies, so a session that began with a token must not reach it. The server
 * refuses this address to exactly those sessions, and to anonymous ones. Its answer is only a count.
 */
export const FULL_SESSION_CHECK = "api/oauth-tokens/?counts-only=1";
