import { MOUNT } from "./serverPaths.ts";

/** Nothing from the server runs as the app, least of all an HTML or SVG attachment. */
export const SANDBOX =
  "sandbox; default-src 'none'; img-src data:; media-src 'self'; style-src 'unsafe-inline'";

/** `own` is the source that the page may load from, `scripts` the part of it that may run, and `pictures` where those may come from. */
export function pagePolicy(own = "'self'", scripts = own, pictures = own): string {
  return [
    "default-src 'none'",
    `script-src ${scripts}`,
    `worker-src ${scripts}`,
    `connect-src ${own}`,
    // CodeMirror writes its own style sheet. With every address held to our own, a style can send nothing away.
    `style-src ${own} 'unsafe-inline'`,
    `img-src ${pictures} blob: data:`,
    `font-src ${own}`,
    `manifest-src ${own}`,
    `base-uri ${own}`,
    `form-action ${own}`,
    "frame-ancestors 'none'",
  ].join("; ");
}

function fillAttribute(html: string, before: string, value: string): string {
  const slot = new RegExp(`(?<=${before}=")[^"]*`);
  if (!slot.test(html)) throw new Error(`index.html has no ${before}="…" to fill in.`);
  return html.replace(slot, () => value.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`));
}

/** Tells the page where it lives and where its server is. Its path is usually the server's, so links carry over. */
export function fillPage(html: string, site: URL, { path = site.pathname, mount = MOUNT } = {}): string {
  const withBase = fillAttribute(html, "<base href", path);
  const withServer = fillAttribute(withBase, 'name="slipway-server" content', mount + site.pathname);
  return fillAttribute(withServer, 'name="slipway-site" content', site.href);
}
