// The tests' own client for Review Board's API. It uses plain fetch, so that src/api is never checked against
// itself.

// biome-ignore lint/suspicious/noExplicitAny: tests read the server's JSON as it comes
export type Json = any;

export type Fields = Record<string, string | number | boolean | Blob | undefined>;

function toForm(fields: Fields): FormData | URLSearchParams {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  // A multipart form turns each newline in a text into CRLF, so only uploads use one.
  const form = given.some(([, value]) => value instanceof Blob) ? new FormData() : new URLSearchParams();
  for (const [name, value] of given) {
    if (value instanceof Blob) (form as FormData).append(name, value);
    else form.append(name, String(value));
  }
  return form;
}

/** Calls the API as one user. A path is either relative to `api/` or a link from an earlier response. */
export class Api {
  constructor(
    readonly siteUrl: string,
    readonly headers: Record<string, string> = {},
  ) {}

  /** Returns the raw response, and does not throw on an error status. */
  fetch(path: string, init: RequestInit & { headers?: Record<string, string> } = {}): Promise<Response> {
    const headers = { accept: "application/json", ...this.headers, ...init.headers };
    return fetch(new URL(path, `${this.siteUrl}api/`), { ...init, headers });
  }

  get(path: string, query: Fields = {}): Promise<Json> {
    const search = String(toForm(query));
    return this.call("GET", search ? `${path}${path.includes("?") ? "&" : "?"}${search}` : path);
  }

  post(path: string, fields: Fields = {}): Promise<Json> {
    return this.call("POST", path, fields);
  }

  put(path: string, fields: Fields): Promise<Json> {
    return this.call("PUT", path, fields);
  }

  delete(path: string): Promise<Json> {
    return this.call("DELETE", path);
  }

  private async call(method: string, path: string, fields?: Fields): Promise<Json> {
    const response = await this.fetch(path, { method, body: fields && toForm(fields) });
    const text = await response.text();
    if (!response.ok)
      throw new Error(`${method} ${path} answered ${response.status}: ${text.slice(0, 1000)}`);
    return text ? JSON.parse(text) : undefined;
  }
}
