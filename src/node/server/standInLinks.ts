// The server writes its own address into its links. A script that followed them would go around the stand-in.

import { serverRoot } from "../../domain/addresses.ts";
import { isApiPath } from "../../domain/policy/calls/call.ts";
import { isProxied } from "./serverPaths.ts";

// Other fields are left alone: a script may write back a description that holds a link.
const JSON_LINK = /(?<="(?:href|absolute_url)": ?")(https?:\/\/[^/"]+)([^"]*)/g;
const XML_LINK = /(?<=<(?:href|absolute_url)>)(https?:\/\/[^/<]+)([^<]*)/g;

/** The API's root also has URI templates, under any key, and holds nobody's text. */
const ANY_URL = /(?<=[">])(https?:\/\/[^/"<]+)([^"<]*)/g;

/** Points a body's links to the API and to uploaded files at `origin`. `path` is the one that was called. */
export function relink(body: string, path: string, site: URL, origin: string): string {
  const isRoot = /\/api\/?$/.test(path) && body.includes("uri_templates");
  const links = body.startsWith("<") ? XML_LINK : JSON_LINK;
  return body.replace(isRoot ? ANY_URL : links, (link, from: string, rest: string) => {
    // Behind a reverse proxy, the server may write another scheme or host than the one we call it by.
    const isApi = rest.startsWith(serverRoot(site)) && isApiPath(rest);
    const isFile =
      URL.parse(from)?.host === site.host && isProxied(site, rest.replace(/\?.*/, ""), { reading: true });
    return isApi || isFile ? origin + rest : link;
  });
}

/**
 * Fits a cookie to plain HTTP on loopback. It also loses its expiry date, so that the script's cookie file does
 * not keep a session that every other port of this machine would be sent.
 */
export function cookieForScript(setCookie: string): string {
  const isRemoval = /;\s*max-age=0\b/i.test(setCookie);
  const dropped = isRemoval ? /^(domain=|secure$)/i : /^(domain=|secure$|expires=|max-age=)/i;
  const [pair, ...attributes] = setCookie.split(/;\s*/);
  return [pair, ...attributes.filter((attribute) => !dropped.test(attribute))].join("; ");
}
