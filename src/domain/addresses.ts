/** The path of the server itself. A Local Site has its own API and pages, and shares the accounts and uploads there. */
export function serverRoot(site: URL): string {
  return site.pathname.replace(/\/s\/[^/]+\/$/, "/");
}

/** One of the server's own pages under account/, such as "login/". */
export function accountPage(siteUrl: string, page: string): string {
  const site = new URL(siteUrl);
  return `${site.origin}${serverRoot(site)}account/${page}`;
}

/** The name or number that ends a link: the client's `idOf`, for this layer, which may not import the client. */
export function linkedName(link: { href: string }): string {
  return decodeURIComponent(link.href.split("/").at(-2) ?? "");
}
