import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { extname, join, relative, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { serverRoot } from "../../domain/addresses.ts";
import type { DemoAccounts } from "../../domain/demoAccounts.ts";
import { isServerPage } from "../../domain/serverPages.ts";
import { fail, isReading, type Middleware, requestUrl } from "./http.ts";
import { fillPage, pagePolicy } from "./page.ts";

export const PAGE = "index.html";
export const HASHED_FOLDER = "assets/";
export const KEEP_FOR_A_YEAR = "public, max-age=31536000, immutable";
export const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".ico": "image/x-icon",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".md": "text/plain; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
  ".woff2": "font/woff2",
};

interface AppFile {
  headers: OutgoingHttpHeaders;
  body: Buffer;
  gzipped?: Buffer;
}

function toAppFile(name: string, body: Buffer): AppFile {
  const headers = {
    "content-type": TYPES[extname(name)] ?? "application/octet-stream",
    "cache-control": name.startsWith(HASHED_FOLDER) ? KEEP_FOR_A_YEAR : "no-cache",
    // Scripts need the policy too: a web worker obeys the header of its own file, not the page's.
    "content-security-policy": pagePolicy(),
    vary: "accept-encoding",
  };
  return { headers, body };
}

/**
 * Reads every file into memory. Requested paths then never touch the disk, and upgrading Slipway cannot break
 * a running server.
 */
function readFiles(folder: string): Map<string, AppFile> {
  const entries = existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : [];
  const files = new Map<string, AppFile>();
  for (const entry of entries.filter((entry) => entry.isFile())) {
    const path = join(entry.parentPath, entry.name);
    const name = relative(folder, path).replaceAll(sep, "/");
    files.set(name, toAppFile(name, readFileSync(path)));
  }
  return files;
}

function send(request: IncomingMessage, response: ServerResponse, file: AppFile): void {
  let { body } = file;
  if (/\bgzip\b(?!;\s*q=0(?![.\d]*[1-9]))/.test(String(request.headers["accept-encoding"]))) {
    file.gzipped ??= gzipSync(file.body);
    body = file.gzipped;
    response.setHeader("content-encoding", "gzip");
  }
  response.writeHead(200, { ...file.headers, "content-length": body.length }).end(body);
}

/** Serves the built app under the same path as Review Board. Any address that is not a file gets index.html. */
export function appFiles(folder: string, site: URL, demoAccounts?: DemoAccounts): Middleware {
  const files = readFiles(folder);
  const page = files.get(PAGE);
  if (!page) throw new Error(`The app is not built: ${folder} has no ${PAGE}. Run \`npm run build\`.`);
  page.body = Buffer.from(fillPage(page.body.toString(), site, { demoAccounts }));

  return (request, response, next) => {
    if (!isReading(request)) return next();
    const { pathname, search } = requestUrl(request);
    if (!pathname.startsWith(site.pathname)) {
      // Around a Local Site are the server's account pages and its other sites, which only the server can show.
      const root = serverRoot(site);
      const isServers = pathname.startsWith(root) && isServerPage(pathname.slice(root.length));
      const isElsewhere = isServers && `${pathname}/` !== site.pathname;
      response
        .writeHead(302, { location: isElsewhere ? site.origin + pathname + search : site.pathname })
        .end();
      return;
    }
    const name = pathname.slice(site.pathname.length);
    const file = files.get(name) ?? (name.startsWith(HASHED_FOLDER) ? undefined : page);
    if (file) send(request, response, file);
    else fail(response, 404, "This file belongs to another version of Slipway. Reload the page.");
  };
}
