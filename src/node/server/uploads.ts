/** An attachment's address is a page that redirects to the file, by the server's own idea of where files are. */

/** Relative to the site. */
export const DOWNLOAD_PAGES = [
  /^r\/\d+\/file\/\d+\/download\/$/,
  /^users\/[^/]+\/file-attachments\/[\da-f-]+\/$/,
];

export function isDownloadPage(site: URL, url: URL): boolean {
  const page = url.href.startsWith(site.href) ? url.pathname.slice(site.pathname.length) : "";
  return DOWNLOAD_PAGES.some((pattern) => pattern.test(page));
}

/**
 * Where to look for the file that a download page redirects to, in order. The server puts its configured domain in
 * the address, which need not be the one that it is reached by, so the same path on `site` comes first. An address
 * with a query is signed for a storage service.
 */
export function placesOfUpload(site: URL, location: URL): URL[] {
  if (!/^https?:$/.test(location.protocol)) return [];
  const onSite = new URL(site.origin + location.pathname);
  return location.search || location.origin === site.origin ? [location] : [onSite, location];
}

/** A web server may answer any path with a page of its own, such as a sign-in form. */
export function isTheUpload(place: URL, status: number, contentType: string): boolean {
  const isStrayPage = contentType.startsWith("text/html") && !/\.x?html?$/i.test(place.pathname);
  return [200, 206, 304].includes(status) && !isStrayPage;
}
