import type { DemoAccounts } from "../../domain/demoAccounts.ts";
import { MOUNT } from "./serverPaths.ts";

/**
 * The Content-Security-Policy for everything that we proxy. It stops an HTML or SVG attachment from running
 * scripts as the app.
 */
export const SANDBOX =
  "sandbox; default-src 'none'; img-src data:; media-src 'self'; style-src 'unsafe-inline'";

/** The page's Content-Security-Policy. Scripts load from `scripts`, uploads from `uploads`, the rest from `own`. */
export function pagePolicy(own = "'self'", scripts = own, uploads = own): string {
  return [
    "default-src 'none'",
    `script-src ${scripts}`,
    `worker-src ${scripts}`,
    `connect-src ${uploads}`,
    // CodeMirror needs inline styles. They cannot leak data, since the rest of the policy blocks outside addresses.
    `style-src ${own} 'unsafe-inline'`,
    `img-src ${uploads} blob: data:`,
    `media-src ${uploads}`,
    `font-src ${own}`,
    `manifest-src ${own}`,
    `base-uri ${own}`,
    `form-action ${own}`,
    "frame-ancestors 'none'",
  ].join("; ");
}

interface PageOptions {
  path?: string;
  mount?: string;
  demoAccounts?: DemoAccounts;
  /** Whether nginx sends page loads from the server's pages to the app. */
  redirects?: boolean;
}

function fillAttribute(html: string, before: string, value: string): string {
  const slot = new RegExp(`(?<=${before}=")[^"]*`);
  if (!slot.test(html)) throw new Error(`index.html has no ${before}="…" to fill in.`);
  return html.replace(slot, () => value.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`));
}

/**
 * Writes the app's path and the server's address into index.html. By default the app has the same path as the server,
 * so a link to one works on the other with only its host changed.
 */
export function fillPage(html: string, site: URL, options: PageOptions = {}): string {
  const { path = site.pathname, mount = MOUNT, demoAccounts, redirects } = options;
  const withBase = fillAttribute(html, "<base href", path);
  const withServer = fillAttribute(withBase, 'name="slipway-server" content', mount + site.pathname);
  const withSite = fillAttribute(withServer, 'name="slipway-site" content', site.href);
  const page = redirects ? fillAttribute(withSite, 'name="slipway-redirect" content', "on") : withSite;
  if (!demoAccounts) return page;
  return fillAttribute(page, 'name="slipway-demo-accounts" content', JSON.stringify(demoAccounts));
}
