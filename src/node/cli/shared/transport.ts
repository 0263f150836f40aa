import type { Dispatcher } from "undici";
import type { Transport } from "../../../api/index.ts";
import { readTextFile } from "../../config/readTextFile.ts";
import { isDownloadPage, isTheUpload, placesOfUpload } from "../../server/uploads.ts";
import type { NetworkOptions } from "./options.ts";

/** Below this an upload is over before anyone could read its progress. */
const LONG_UPLOAD_BYTES = 128 * 1024;
const UPLOAD_CHUNK_BYTES = 32 * 1024;

/** A link may lead to another origin, such as a file store, which is not shown the user's client certificate. */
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

/** Undefined if the ordinary way to the server will do. */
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
    // Many proxies tunnel to port 443 only.
    proxyTunnel: false,
    connect: tls,
    requestTls: tls,
  });
}

/** Fetches an attachment from the server that the user named, whatever domain the server takes itself to have. */
export function withUploads(transport: Transport, serverUrl: string): Transport {
  const site = new URL(serverUrl);
  return async (url, init) => {
    if (!isDownloadPage(site, new URL(url))) return transport(url, init);
    const reply = await transport(url, { ...init, redirect: "manual" });
    const location = reply.headers.get("location");
    if (!location) return reply;
    const places = placesOfUpload(site, new URL(location, url));
    // Without the headers, which hold the password or the token.
    const get = (place: URL): Promise<Response> => transport(place.href, { signal: init.signal });
    for (const place of places.slice(0, -1)) {
      const file = await get(place).catch(() => undefined);
      if (file && isTheUpload(place, file.status, file.headers.get("content-type") ?? "")) return file;
      await file?.body?.cancel();
    }
    const last = places.at(-1);
    return last ? get(last) : reply;
  };
}

/** Reports the share of each long upload that has gone out. */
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
    // Django reads nothing from a body of unknown length. And unless redirects are refused, fetch takes the
    // whole stream at once to keep a copy.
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
