import type { Dispatcher } from "undici";
import type { Transport } from "../../../api/index.ts";
import { readTextFile } from "../../config/readTextFile.ts";
import type { NetworkOptions } from "./options.ts";

/** Below this an upload is over before anyone could read its progress. */
const LONG_UPLOAD_BYTES = 128 * 1024;
const UPLOAD_CHUNK_BYTES = 32 * 1024;

/** Node's own fetch, unless a proxy or a certificate calls for undici, which takes time to load. */
export async function networkTransport(options: NetworkOptions, serverUrl: string): Promise<Transport> {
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
