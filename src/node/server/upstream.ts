import { Agent, type Dispatcher, EnvHttpProxyAgent } from "undici";
import { isLoopback } from "./http.ts";

/** Connections to the server: kept alive, and through HTTP_PROXY or HTTPS_PROXY unless it is on this machine. */
export function createDispatcher(site: URL): Dispatcher {
  const wantsProxy = Object.keys(process.env).some((name) => /^https?_proxy$/i.test(name));
  // Do not tunnel plain HTTP, since many proxies allow tunnels only to port 443.
  return wantsProxy && !isLoopback(site.hostname)
    ? new EnvHttpProxyAgent({ proxyTunnel: false })
    : new Agent();
}

export function describeUnreachable(site: URL, error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const hint = /CERT|SIGNATURE/.test(code)
    ? " Set NODE_EXTRA_CA_CERTS to trust its certificate authority."
    : "";
  return `Cannot reach Review Board at ${site.href} (${code || message}).${hint}`;
}

/**
 * Calls the server, and describes what is wrong with its address, if anything. Requiring a sign-in is not a problem.
 */
export async function diagnoseServer(site: URL, dispatcher: Dispatcher): Promise<string | undefined> {
  try {
    const { statusCode, headers, body } = await dispatcher.request({
      origin: site.origin,
      path: `${site.pathname}api/info/`,
      method: "GET",
      headers: { accept: "application/json" },
    });
    await body.dump();
    if (String(headers["content-type"]).includes("json")) return undefined;
    if (headers.location)
      return `${site.href} redirects to ${headers.location}. Give --server its final address.`;
    return `${site.href} does not look like Review Board: its api/info/ answered ${statusCode}, without JSON.`;
  } catch (error) {
    return describeUnreachable(site, error);
  }
}
