import { serverRoot } from "../../domain/addresses.ts";
import { BATCH_PAGE } from "../../workflows/publish/batchProtocol.ts";
import { DOWNLOAD_PAGES } from "./uploads.ts";

/** The path under which we proxy Review Board: `/_rb/api/` leads to its `/api/`. */
export const MOUNT = "/_rb";

/** The pages outside the API that the app reads, relative to the site. */
export const READABLE_PAGES = [
  // The API does not give an interdiff's row numbers, so the app reads them from these two pages.
  /^r\/\d+\/diff\/\d+(-\d+)?\/fragment\/\d+(-\d+)?\/(chunk\/\d+\/)?$/,
  /^r\/\d+\/_fragments\/diff-comments\/[\d,]+\/$/,
  ...DOWNLOAD_PAGES,
];

/** A site may serve its media under another path, such as /rbmedia/. The folders inside it keep their names. */
const UPLOAD_ELSEWHERE = /^(\/[\w.~-]+){1,2}\/uploaded\/(files|images|avatars)\//;

function isUpload(site: URL, path: string): boolean {
  return path.startsWith(`${serverRoot(site)}media/uploaded/`) || UPLOAD_ELSEWHERE.test(path);
}

/** Finds an encoded `..`. A web server in front of Review Board might decode it, and leave the allowed paths. */
function hidesDotSegments(path: string): boolean {
  return /(\/|%2f|%5c)(\.|%2e){2}($|\/|;|%2f|%5c)/i.test(path);
}

export function isProxied(site: URL, path: string, { reading }: { reading: boolean }): boolean {
  if (hidesDotSegments(path)) return false;
  const page = path.startsWith(site.pathname) ? path.slice(site.pathname.length) : "";
  if (page.startsWith("api/")) return true;
  return reading && (isUpload(site, path) || READABLE_PAGES.some((pattern) => pattern.test(page)));
}

/** Whether this is the one write outside the API. It may be forwarded only after `FULL_SESSION_CHECK`. */
export function isBatchCall(site: URL, path: string, method: string | undefined): boolean {
  return method === "POST" && path === site.pathname + BATCH_PAGE;
}

/** Rewrites a redirect within the server to go through the proxy. Redirects to other hosts are left alone. */
export function relocate(site: URL, location: string, requested: URL): string {
  const target = URL.parse(location, requested.href);
  if (!target) return location;
  // Behind a load balancer that handles TLS, an HTTPS server may write its own address with http.
  const isOurs = target.origin === site.origin || (site.protocol === "https:" && target.host === site.host);
  return isOurs ? MOUNT + target.pathname + target.search : target.href;
}
