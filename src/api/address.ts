import type { Root } from "./types.ts";

// Matches the part of a path that is one of Review Board's pages, and so comes after the site's root.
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

/** Puts back the Local Site (`s/NAME/`), which Review Board 7.0 leaves out of an attachment's address. */
function withLocalSite(path: string, theirApi: URL, root: Root): string {
  const [, top, site] = /^(.*\/)(s\/[^/]+\/)api\/$/.exec(theirApi.pathname) ?? [];
  const download = /r\/\d+\/file\/\d+\/download\/$/.exec(path)?.[0];
  const lacksLocalSite = site && download && path === top + download && root.product.version.startsWith("7.");
  return lacksLocalSite ? top + site + download : path;
}

/**
 * Rewrites a link from the server to use the address that we call it by, where the API is at `ourApi`. The server
 * builds links from the Host header or from its configured domain, and behind a proxy neither is right for us.
 */
export function relocate(href: string, root: Root, ourApi: string): string {
  const theirApi = new URL(root.links.self.href);
  const link = new URL(href, theirApi);
  const path = withLocalSite(link.pathname, theirApi, root) + link.search;
  if (![theirApi.host, new URL(root.site.url).host].includes(link.host)) return link.href;
  if (path.startsWith(theirApi.pathname)) return ourApi + path.slice(theirApi.pathname.length);
  return ourApi.endsWith(theirApi.pathname) ? ourApi.slice(0, -theirApi.pathname.length) + path : link.href;
}
