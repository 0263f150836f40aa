import type { Dispatcher } from "undici";
import type { Transport } from "../../../api/index.ts";
import { readTextFile } from "../../config/readTextFile.ts";
import { isDownloadPage, isUploadedFile, uploadCandidates } from "../../server/uploads.ts";
import type { NetworkOptions } from "./options.ts";

/** Smaller uploads finish too quickly to need a progress display. */
const LONG_UPLOAD_BYTES = 128 * 1024;
const UPLOAD_CHUNK_BYTES = 32 * 1024;

/** A fetch that obeys the proxy and TLS options. Only the server is shown the user's client certificate. */
export async function networkTransport(options: NetworkOptions, serverUrl: string): Promise<Transport> {
  const toServer = await transportTo(options, serverUrl);
  return async (url, init) => {
    const isServer = new URL(url).origin === new URL(serverUrl).origin;
    return (isServer ? toServer : await transportTo({ ...options, clientCert: undefined }, url))(url, init);
  };
}

/** Node's own fetch, unless a proxy or a certificate calls for undici, which takes time to load. */
async function transportTo(options: NetworkOptions, serverUrl: string): Promise<Transport> {
  const dispatcher = await dispatcherFor(options, serverUrl);
  if (!dispatcher) return fetch;
  const send = (await import("undici")).fetch as unknown as (url: string, init: object) => Promise<Response>;
  return (url, init) => send(url, { ...init, dispatcher });
}

/** An undici dispatcher for the proxy and TLS options, or undefined if none of them applies. */
export async function dispatcherFor(
  options: NetworkOptions,
  serverUrl: string,
): Promise<Dispatcher | undefined> {
  const { caCerts, clientCert, clientKey, disableSslVerification, proxyAuthorization } = options;
  const variable = `${new URL(serverUrl).protocol.slice(0, -1)}_proxy`;
  const named = options.disableProxy
    ? ""
    : process.env[variable] || process.env[variable.toUpperCase()] || "";
  const proxy = named === "" || named.includes("://") ? named : `http://${named}`;
  if (!(proxy || caCerts || clientCert || disableSslVerification)) return undefined;

  const [undici, { rootCertificates }] = await Promise.all([import("undici"), import("node:tls")]);
  const tls = {
    rejectUnauthorized: !disableSslVerification,
    ca: caCerts ? [...rootCertificates, await readPem(caCerts, "CERTIFICATE")] : undefined,
    cert: clientCert && (await readPem(clientCert, "CERTIFICATE")),
    key: clientCert && (await readPem(clientKey ?? clientCert, "PRIVATE KEY")),
  };
  // This agent also obeys no_proxy.
  return new undici.EnvHttpProxyAgent({
    httpProxy: proxy,
    httpsProxy: proxy,
    token: proxyAuthorization,
    // Do not tunnel plain HTTP, since many proxies allow tunnels only to port 443.
    proxyTunnel: false,
    connect: tls,
    requestTls: tls,
  });
}

/**
 * Downloads attachments from the server that the user named, even if that server's redirects use another
 * domain.
 */
export function withUploads(transport: Transport, serverUrl: string): Transport {
  const site = new URL(serverUrl);
  return async (url, init) => {
    if (!isDownloadPage(site, new URL(url))) return transport(url, init);
    const reply = await transport(url, { ...init, redirect: "manual" });
    const location = reply.headers.get("location");
    if (!location) return reply;
    const candidates = uploadCandidates(site, new URL(location, url));
    // Leave out the headers: they hold the password or the token.
    const get = (candidate: URL): Promise<Response> => transport(candidate.href, { signal: init.signal });
    for (const candidate of candidates.slice(0, -1)) {
      const file = await get(candidate).catch(() => undefined);
      if (file && isUploadedFile(candidate, file.status, file.headers.get("content-type") ?? "")) return file;
      await file?.body?.cancel();
    }
    const last = candidates.at(-1);
    return last ? get(last) : reply;
  };
}

/** Reports the progress of large uploads, from 0 to 1. */
export function withUploadProgress(transport: Transport, report: (share: number) => void): Transport {
  return (url, init) => {
    const { body } = init;
    if (!(body instanceof Blob) || body.size < LONG_UPLOAD_BYTES) return transport(url, init);
    let sent = 0;
    const stream = new ReadableStream<Uint8Array>({
      async pull(controller) {
        const chunk = await body.slice(sent, sent + UPLOAD_CHUNK_BYTES).arrayBuffer();
        sent += chunk.byteLength;
        controller.enqueue(new Uint8Array(chunk));
        report(sent / body.size);
        if (sent === body.size) controller.close();
      },
    });
    // Django ignores a body without Content-Length. And unless redirects are turned off, fetch reads the whole stream
    // at once in case it must resend it, which would hide the progress.
    const headers = { ...init.headers, "Content-Type": body.type, "Content-Length": String(body.size) };
    const streaming = { body: stream, duplex: "half", redirect: "error", window: null } as const;
    return transport(url, { ...init, headers, ...streaming });
  };
}

async function readPem(path: string, kind: string): Promise<string> {
  const text = await readTextFile(path, () => {});
  if (!text.includes(`${kind}-----`))
    throw new Error(`${path} holds no ${kind.toLowerCase()} in PEM format.`);
  return text;
}
