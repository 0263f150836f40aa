import { MOUNT } from "./serverPaths.ts";

export const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  // CodeMirror writes its own style sheet. With every address held to our origin, a style can send nothing away.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self'",
  "manifest-src 'self'",
  "base-uri 'self'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

function fillAttribute(html: string, before: string, value: string): string {
  const slot = new RegExp(`(?<=${before}=")[^"]*`);
  if (!slot.test(html)) throw new Error(`index.html has no ${before}="…" to fill in.`);
  return html.replace(slot, () => value.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`));
}

/** Tells the page where it lives and where its server is. Its path is the server's, so links carry over. */
export function fillPage(html: string, site: URL): string {
  const withBase = fillAttribute(html, "<base href", site.pathname);
  const withServer = fillAttribute(withBase, 'name="slipway-server" content', MOUNT + site.pathname);
  return fillAttribute(withServer, 'name="slipway-site" content', site.href);
}
