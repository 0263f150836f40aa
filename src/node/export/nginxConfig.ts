import { serverRoot } from "../../domain/addresses.ts";
import { PAGES_IN_BOTH, REDIRECT_COOKIE, REDIRECT_SWITCH } from "../../domain/serverPages.ts";
import { BATCH_PAGE, FULL_SESSION_CHECK } from "../../workflows/publish/batchProtocol.ts";
import { HASHED_FOLDER, KEEP_FOR_A_YEAR, PAGE, TYPES } from "../server/appFiles.ts";
import { pagePolicy, SANDBOX } from "../server/page.ts";
import { READABLE_PAGES } from "../server/serverPaths.ts";
import type { Layout } from "./layout.ts";

/** Well above the server's own default limits of 2 MiB a diff and 10 MiB a binary file. */
const LARGEST_UPLOAD = "100m";

/** 400 days, the longest that browsers keep a cookie. */
const COOKIE_SECONDS = 400 * 24 * 60 * 60;

const NOT_PASSED_ON = "Slipway passes on only the parts of the server that the app uses.";

/** Escapes text for a regular expression. The dot is the only special character that a Layout can contain. */
function escapeDots(text: string): string {
  return text.replaceAll(".", "\\.");
}

/** Joins patterns that each begin with ^, to go after a prefix. */
function anyOf(patterns: RegExp[]): string {
  return patterns.map(({ source }) => source.slice(1).replaceAll("\\/", "/")).join("|");
}

function refusal(status: number, msg: string): string {
  return `return ${status} '${JSON.stringify({ stat: "fail", err: { msg, type: "slipway" } })}';`;
}

function hostCheck({ site }: Layout): string {
  return `if ($host != "${site.hostname}") {
        ${refusal(403, `Slipway answers only at ${site.origin}.`)}
    }`;
}

function originCheck({ site }: Layout): string {
  return `# The server has no CSRF check of its own here.
    set $slipway_sender "$request_method $http_origin $http_sec_fetch_site";
    if ($slipway_sender !~ "^(GET |HEAD |[A-Z]+ (${escapeDots(site.origin)})? (same-origin)?$)") {
        ${refusal(403, "Refused: a page on another origin asked for this change.")}
    }`;
}

function safetyHeaders(policy: string): string {
  return `add_header Content-Security-Policy "${policy}" always;
    add_header X-Content-Type-Options nosniff always;
    add_header Referrer-Policy same-origin always;`;
}

function passToServer({ site, upstream }: Layout, path: string): string {
  return `proxy_pass ${upstream.origin}${path};
    proxy_set_header Host "${site.host}";
    proxy_set_header X-Forwarded-Proto ${site.protocol.slice(0, -1)};
    proxy_set_header X-Forwarded-Ssl ${site.protocol === "https:" ? "on" : "off"};
    proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
    proxy_set_header X-Real-IP $remote_addr;
    # This header would open the browser's own password box.
    proxy_hide_header WWW-Authenticate;`;
}

function files({ site, path, webRoot, uploads }: Layout, caching: string): string {
  const types = Object.entries(TYPES).map(([end, type]) => `${type.split(";")[0]} ${end.slice(1)};`);
  const address = site.origin + path;
  const withUploads = uploads.origin === site.origin ? address : `${address} ${uploads.href}`;
  return `root "${webRoot}";
    types { ${types.join(" ")} }
    gzip on;
    gzip_proxied any;
    gzip_types text/css text/javascript image/svg+xml;
    gzip_vary on;
    expires off;
    add_header Cache-Control "${caching}";
    # The origin is shared with the server and its uploads, so the page trusts its own path alone.
    ${safetyHeaders(pagePolicy(address, address + HASHED_FOLDER, withUploads))}`;
}

function app(layout: Layout): string {
  const { path } = layout;
  return `location = ${path.slice(0, -1)} {
    absolute_redirect off;
    return 302 ${path};
}

# Any address that is not a file is one of the app's pages.
location ^~ ${path} {
    ${hostCheck(layout)}
    try_files $uri ${path}${PAGE} =404;
    ${files(layout, "no-cache")}
}

location ^~ ${path}${HASHED_FOLDER} {
    ${files(layout, KEEP_FOR_A_YEAR)}
}`;
}

function uploadRedirect({ site, mount, uploads }: Layout): string {
  if (uploads.origin !== site.origin) return `# The browser fetches uploads from ${uploads.origin} itself.`;
  return `# The server builds an upload's address from its configured name. A signed address has a query.
    proxy_redirect "~^https?://[^/]+(${escapeDots(uploads.pathname)}[^?]*)$" ${mount}$1;`;
}

function calls(layout: Layout): string {
  const { site, mount } = layout;
  const start = escapeDots(mount + site.pathname);
  const pages = anyOf(READABLE_PAGES);
  return `# The app's calls. They carry the server's own session cookie.
location ^~ ${mount}/ {
    types { }
    default_type application/json;
    ${hostCheck(layout)}

    set $slipway_call "$request_method $uri";
    if ($slipway_call !~ "^([A-Z]+ ${start}api/|(GET|HEAD) ${start}(${pages}))") {
        ${refusal(404, NOT_PASSED_ON)}
    }

    ${originCheck(layout)}

    ${passToServer(layout, "/")}
    proxy_redirect "~^(?:https?://${escapeDots(site.host)})?(/(?!/).*)$" ${mount}$1;
    ${uploadRedirect(layout)}
    absolute_redirect off;
    client_max_body_size ${LARGEST_UPLOAD};
    ${safetyHeaders(SANDBOX)}
}`;
}

function batchCall(layout: Layout): string {
  const { site, mount } = layout;
  const check = `${mount}${site.pathname}_session-check`;
  return `# Publishing with one e-mail. Token policies do not apply to this address, so the server is first asked
# whether the session began with a token.
location = ${mount}${site.pathname}${BATCH_PAGE} {
    types { }
    default_type application/json;
    ${hostCheck(layout)}
    ${originCheck(layout)}
    if ($request_method != POST) {
        ${refusal(404, NOT_PASSED_ON)}
    }
    satisfy all;
    auth_request ${check};
    ${passToServer(layout, site.pathname + BATCH_PAGE)}
    ${safetyHeaders(SANDBOX)}
}

location = ${check} {
    internal;
    ${passToServer(layout, site.pathname + FULL_SESSION_CHECK)}
    proxy_pass_request_body off;
    proxy_set_header Content-Length "";
    proxy_cache off;
}`;
}

function uploadLocations(layout: Layout): string {
  const { mount, uploads, uploadsFolder } = layout;
  const path = uploads.pathname;
  return `location ^~ ${mount}${path} {
    rewrite "^${escapeDots(mount)}(.*)$" $1 last;
}

# An uploaded page could act as the app from anywhere on this origin, so the server's own address for it is
# sandboxed too. A server block takes this location once: leave it out of a second export's file.
location ^~ ${path} {
    # Encoded dots and slashes could make an upload look to a browser like one of the app's scripts.
    if ($request_uri !~ "^(${escapeDots(mount)})?${escapeDots(path)}") {
        return 404;
    }
    limit_except GET {
        deny all;
    }
    ${uploadsFolder ? `alias "${uploadsFolder}/";` : passToServer(layout, path)}
    ${safetyHeaders(SANDBOX)}
}`;
}

/** These rules are outside any location, so that they need not know how the server block reaches Review Board. */
function redirects({ site, path }: Layout): string {
  const pages = anyOf(PAGES_IN_BOTH).replaceAll("$", "");
  const choice = (value: string): string => `location = ${path}${REDIRECT_SWITCH}${value} {
    add_header Set-Cookie "${REDIRECT_COOKIE}=${value}; Path=${serverRoot(site)}; Max-Age=${COOKIE_SECONDS}; SameSite=Lax";
    add_header Cache-Control no-store;
    return 302 ${site.href};
}`;
  return `# Sends a browser that loads one of the server's pages to the app's. Scripts and downloads are left alone.
set $slipway_page "";
# The capture is named, since nginx would escape a numbered one a second time.
if ($request_uri ~ "^${escapeDots(site.pathname)}(?<slipway_rest>(?:${pages})(?:[?].*)?)$") {
    set $slipway_page ${site.origin}${path}$slipway_rest;
}
set $slipway_load "$request_method $host $http_accept";
if ($slipway_load !~ "^GET ${escapeDots(site.hostname)} .*text/html") {
    set $slipway_page "";
}
# The ways back: a link in the app or on the server's own pages, and a browser that has turned this off.
set $slipway_from "$http_sec_fetch_site $http_referer";
if ($slipway_from ~ "^same-origin | ${escapeDots(site.origin)}/") {
    set $slipway_page "";
}
if ($cookie_${REDIRECT_COOKIE} = off) {
    set $slipway_page "";
}
if ($slipway_page) {
    return 302 $slipway_page;
}

${choice("off")}

${choice("on")}`;
}

/** The nginx equivalent of `slipway serve`, built from the same path lists and security policies. */
export function nginxConfig(layout: Layout): string {
  const heading = `# Slipway at ${layout.site.origin}${layout.path}, written by \`slipway export\`, which will overwrite it.
# Include it in the server block that serves Review Board.`;
  const uploads = layout.uploads.origin === layout.site.origin ? [uploadLocations(layout)] : [];
  const pageLoads = layout.redirects ? [redirects(layout)] : [];
  return `${[heading, app(layout), calls(layout), batchCall(layout), ...uploads, ...pageLoads].join("\n\n")}\n`;
}
