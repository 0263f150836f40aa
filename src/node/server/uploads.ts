/** Finds uploaded files. An attachment's address is a download page, which redirects to the file itself. */

/** The paths of download pages, relative to the site's root. */
export const DOWNLOAD_PAGES = [
  /^r\/\d+\/file\/\d+\/download\/$/,
  /^users\/[^/]+\/file-attachments\/[\da-f-]+\/$/,
];

export function isDownloadPage(site: URL, url: URL): boolean {
  const page = url.href.startsWith(site.href) ? url.pathname.slice(site.pathname.length) : "";
  return DOWNLOAD_PAGES.some((pattern) => pattern.test(page));
}

/**
 * The addresses to try, in order, for the file that a download page redirects to. The redirect uses the server's
 * configured domain, which may be wrong, so the same path on `site` comes first. An address with a query is signed
 * for a storage service, and is used as it is.
 */
export function uploadCandidates(site: URL, location: URL): URL[] {
  if (!/^https?:$/.test(location.protocol)) return [];
  const onSite = new URL(site.origin + location.pathname);
  return location.search || location.origin === site.origin ? [location] : [onSite, location];
}

/** Whether a response is the file itself. A web server may answer a wrong path with a page, such as a sign-in form. */
export function isUploadedFile(url: URL, status: number, contentType: string): boolean {
  const isStrayPage = contentType.startsWith("text/html") && !/\.x?html?$/i.test(url.pathname);
  return [200, 206, 304].includes(status) && !isStrayPage;
}
