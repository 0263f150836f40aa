/**
 * Returns the site's path without any Local Site part (`s/NAME/`). A Local Site has its own API and pages,
 * but its accounts and uploads are at the server's root.
 */
export function serverRoot(site: URL): string {
  return site.pathname.replace(/\/s\/[^/]+\/$/, "/");
}

/** One of the server's own pages under account/, such as "login/". */
export function accountPage(siteUrl: string, page: string): string {
  const site = new URL(siteUrl);
  return `${site.origin}${serverRoot(site)}account/${page}`;
}

/**
 * Returns the name or number at the end of a link. It repeats the client's `idOf`, which this layer may not
 * import.
 */
export function linkedName(link: { href: string }): string {
  return decodeURIComponent(link.href.split("/").at(-2) ?? "");
}
