// Where a site's root ends and one of its pages begins.
const PAGE = /\/(?:api|dashboard|account|r(?=\/(?:\d+|new)?(?:\/|$)))(?:\/.*)?$/;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?(?:\/|$)/i;

/** The site's root, ending in a slash, from any address of it that a person might type or paste. */
export function normalizeServerUrl(text: string): string {
  const typed = text.trim();
  const hasScheme = /^[a-z][a-z\d+.-]*:\/\//i.test(typed);
  const address = hasScheme ? typed : `${LOOPBACK.test(typed) ? "http" : "https"}://${typed}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new TypeError("The server's address must look like https://reviews.example.com/");
  }
  if (url.username || url.password) {
    throw new TypeError("Leave the user name and password out of the server's address.");
  }
  // A Local Site may itself be named "api" or "dashboard".
  const localSite = /^.*?\/s\/[^/]+/.exec(url.pathname)?.[0] ?? "";
  const path = localSite + url.pathname.slice(localSite.length).replace(PAGE, "");
  return `${url.origin}${path.replace(/\/*$/, "/")}`;
}

/**
 * The server writes links with the host that it was asked by, which behind a proxy is not the one that
 * we call. Given the API root as each side knows it, this moves a link from their side to ours.
 */
export function relocate(href: string, theirRoot: string, ourRoot: string): string {
  const theirs = new URL(theirRoot);
  const link = new URL(href, theirs);
  const path = link.pathname + link.search;
  if (path.startsWith(theirs.pathname)) return ourRoot + path.slice(theirs.pathname.length);
  const mounted = link.host === theirs.host && ourRoot.endsWith(theirs.pathname);
  return mounted ? ourRoot.slice(0, -theirs.pathname.length) + path : link.href;
}
