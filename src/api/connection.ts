import { relocate } from "./address.ts";
import { encodeForm, type Form, isRecord, type Query, withQuery } from "./encode.ts";
import { ApiError, ClientError, type ErrorPayload, HttpError, NetworkError } from "./errors.ts";
import { adaptTextOptions } from "./text.ts";
import type { Root } from "./types.ts";

/** Anything that behaves like `fetch`. */
export type Transport = (url: string, init: RequestInit) => Promise<Response>;

export type Credentials = { username: string; password: string } | { token: string };

export interface ServerOptions {
  /** The site's root, such as `https://reviews.example.com/`. */
  url: string;
  /** Sent with every call. A browser can leave them out and call `signIn` once. */
  credentials?: Credentials;
  transport?: Transport;
  /** The API's root resource, stored earlier. Passing it saves the first call. */
  root?: Root;
}

export interface CallOptions {
  signal?: AbortSignal;
}

export interface Call extends CallOptions {
  method?: "GET" | "POST" | "PUT" | "DELETE";
  query?: Query;
  form?: Form;
  accept?: string;
  credentials?: Credentials;
}

/** One call, reported when it starts and again, with the same `id`, when it ends. Never holds a secret. */
export interface Load {
  id: number;
  method: string;
  url: string;
  startedAt: number;
  state: "loading" | "done" | "failed" | "cancelled";
  status?: number;
  milliseconds?: number;
  bytes?: number;
  error?: ClientError;
}

function authorization(credentials: Credentials): string {
  if ("token" in credentials) {
    const token = credentials.token.trim();
    if (!/^[!-~]+$/.test(token)) throw new ClientError("An API token has no spaces or accented letters.");
    return `token ${token}`;
  }
  const bytes = new TextEncoder().encode(`${credentials.username}:${credentials.password}`);
  return `Basic ${btoa(String.fromCharCode(...bytes))}`;
}

function parseObject(bytes: Uint8Array): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(new TextDecoder().decode(bytes));
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function unexpectedResponse(response: Response): HttpError {
  const what = response.headers.get("Content-Type")?.includes("html") ? "a web page" : "something else";
  const status = `${response.status} ${response.statusText}`.trim();
  return new HttpError(`The server answered ${status}, with ${what} in place of API data.`, response);
}

function errorFromResponse(response: Response, bytes: Uint8Array): HttpError {
  const body = parseObject(bytes);
  return isRecord(body?.err) ? new ApiError(body as ErrorPayload, response) : unexpectedResponse(response);
}

/** The client's HTTP layer: it resolves addresses, adds credentials, throws errors and reports each call. */
export class Connection {
  readonly apiUrl: string;
  root: Root | undefined;
  readonly listeners = new Set<(load: Load) => void>();
  readonly #options: ServerOptions;
  #loads = 0;

  constructor(options: ServerOptions) {
    this.#options = options;
    this.apiUrl = `${options.url}api/`;
    this.root = options.root;
  }

  locate(href: string): string {
    if (!this.root || href.startsWith(this.#options.url)) return href;
    return relocate(href, this.root, this.apiUrl);
  }

  bytes(href: string, call: Call): Promise<Uint8Array<ArrayBuffer>> {
    return this.#send(href, call, (bytes, response) => {
      // A gateway's sign-in page also has status 200, and must not be mistaken for the file that we asked for.
      const isPage = response.headers.get("Content-Type")?.startsWith("text/html");
      if (isPage && call.accept && !/html|\*/.test(call.accept)) throw unexpectedResponse(response);
      return bytes;
    });
  }

  json(href: string, call: Call): Promise<Record<string, unknown>> {
    return this.#send(href, call, (bytes, response) => {
      const body = response.status === 204 ? {} : parseObject(bytes);
      if (!body) throw unexpectedResponse(response);
      if (body.stat === "fail") throw errorFromResponse(response, bytes);
      return body;
    });
  }

  async #send<T>(
    href: string,
    call: Call,
    read: (bytes: Uint8Array<ArrayBuffer>, response: Response) => T,
  ): Promise<T> {
    const capabilities = this.root?.capabilities;
    const url = withQuery(this.locate(href), call.query && adaptTextOptions(call.query, capabilities));
    const headers: Record<string, string> = { Accept: call.accept ?? "application/json" };
    const credentials = call.credentials ?? this.#options.credentials;
    // A link may lead to another host, such as a file store, which must not get the credentials.
    if (credentials && new URL(url).origin === new URL(this.apiUrl).origin) {
      headers.Authorization = authorization(credentials);
    }
    const method = call.method ?? "GET";
    const body = call.form && encodeForm(adaptTextOptions(call.form, capabilities));
    const transport = this.#options.transport ?? fetch;

    const load: Load = { id: ++this.#loads, method, url, startedAt: Date.now(), state: "loading" };
    const report = (change: Partial<Load>): void => {
      for (const listener of this.listeners) listener({ ...load, ...change });
    };
    const finish = (change: Partial<Load>): void =>
      report({ milliseconds: Date.now() - load.startedAt, ...change });
    report({});
    try {
      // Skip the HTTP cache: the server's ETags miss some changes, and a 304 takes the server as long as a
      // full response.
      const response = await transport(url, {
        method,
        headers,
        body,
        signal: call.signal,
        cache: "no-store",
      });
      const bytes = new Uint8Array(await response.arrayBuffer());
      load.status = response.status;
      load.bytes = bytes.length;
      if (!response.ok) throw errorFromResponse(response, bytes);
      const result = read(bytes, response);
      finish({ state: "done" });
      return result;
    } catch (cause) {
      if (call.signal?.aborted) {
        finish({ state: "cancelled" });
        throw call.signal.reason;
      }
      const error = cause instanceof ClientError ? cause : new NetworkError(cause);
      finish({ state: "failed", error });
      throw error;
    }
  }
}
