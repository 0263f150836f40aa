import { join, resolve, sep } from "node:path";
import { serverRoot } from "../../domain/addresses.ts";
import { MOUNT } from "../server/serverPaths.ts";

export interface LayoutOptions {
  path?: string;
  upstream: string;
  media?: string;
  mediaUrl?: string;
  redirect?: boolean;
}

/** The paths and addresses of an export. All are checked to be safe to write into nginx's configuration. */
export interface Layout {
  site: URL;
  /** The app's path on the server's origin. It starts and ends with a slash. */
  path: string;
  /** The path under which the app calls the server. */
  mount: string;
  upstream: URL;
  webRoot: string;
  /** Where browsers find uploaded files: on the server's origin, or another. */
  uploads: URL;
  uploadsFolder?: string;
  /** Whether to send browsers from the server's pages to the app's. */
  redirects: boolean;
}

const PLAIN_PATH = /^\/([\w~-][\w.~-]*\/)*$/;
const PLAIN_HOST = /^[a-z\d.-]+$/;
const REVIEW_BOARD_PATHS = /^(account|admin|api|dashboard|groups|media|r|s|search|static|users)\//;

function appPath(site: URL, given = `${site.pathname}slipway`): string {
  const path = `/${given}/`.replace(/\/+/g, "/");
  const root = serverRoot(site);
  for (const each of [site.pathname, path]) {
    if (!PLAIN_PATH.test(each)) throw new Error(`The path ${each} may hold only letters, digits and - _ . ~`);
  }
  if (!path.startsWith(root)) {
    throw new Error(`--path must be under ${root}, since the server's session cookie goes nowhere else.`);
  }
  const rest = path.slice((path.startsWith(site.pathname) ? site.pathname : root).length);
  if (!rest || REVIEW_BOARD_PATHS.test(rest)) {
    throw new Error(`--path ${path} would hide Review Board's own pages. Try ${site.pathname}slipway/.`);
  }
  return path;
}

function upstreamAddress(text: string): URL {
  const url = URL.parse(text.includes("://") ? text : `http://${text}`);
  if (url && /^https?:\/\/[\w.:[\]-]+\/$/.test(url.href)) return url;
  throw new Error("--upstream is a host and port with no path, such as http://127.0.0.1:8000.");
}

function uploadsAddress(site: URL, mediaUrl = `${serverRoot(site)}media/`): URL {
  const url = URL.parse(`${mediaUrl.replace(/\/*$/, "")}/uploaded/`, site.href);
  const isPlain =
    url && /^https?:$/.test(url.protocol) && PLAIN_HOST.test(url.hostname) && PLAIN_PATH.test(url.pathname);
  if (isPlain && url.href === url.origin + url.pathname && url.pathname.endsWith("/uploaded/")) return url;
  throw new Error("--media-url is the server's Media URL, such as /rbmedia/ or https://files.example.com/.");
}

function folderName(...parts: string[]): string {
  const folder = resolve(join(...parts)).replaceAll(sep, "/");
  if (/["$\\\p{Cc}]/u.test(folder)) {
    throw new Error(`nginx cannot name ${folder}: use a folder without ", $, \\ or control characters.`);
  }
  return folder;
}

export function planLayout(
  folder: string,
  site: URL,
  { path: given, upstream, media, mediaUrl, redirect = false }: LayoutOptions,
): Layout {
  if (!PLAIN_HOST.test(site.hostname)) {
    throw new Error(
      `A page's security policy cannot name ${site.hostname}. Give --server a plain host name.`,
    );
  }
  const path = appPath(site, given);
  return {
    site,
    path,
    mount: path.slice(0, -1) + MOUNT,
    upstream: upstreamAddress(upstream),
    webRoot: folderName(folder, "www"),
    uploads: uploadsAddress(site, mediaUrl),
    uploadsFolder: media === undefined ? undefined : folderName(media, "uploaded"),
    redirects: redirect,
  };
}
