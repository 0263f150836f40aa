/** One HTTP call, as a log, a HAR file or the stand-in server saw it. */
export interface Call {
  method: string;
  /** Without the query, which a policy ignores and which may hold a secret. */
  path: string;
  status?: number;
  /** Who made it, as words: an address, a user and a program, as far as they are known. */
  client: string;
}

export function pathOfUrl(url: string): string {
  const end = url.search(/[?#]/);
  const bare = end < 0 ? url : url.slice(0, end);
  return bare.startsWith("/") ? bare : bare.replace(/^https?:\/\/[^/]*/i, "");
}

export function isApiPath(path: string): boolean {
  return /(^|\/)api(\/|$)/.test(path);
}

const MULTIPART_METHOD = /^content-disposition: *form-data; *name="?_method"?\r?\n(?:.+\r?\n)*\r?\n(\w+)/im;
const URL_ENCODED_METHOD = /(?:^|&)_method=(\w+)/;

/** The server treats a POST whose form has a `_method` field as that method, and so does a policy. */
export function methodInForm(body: string): string | undefined {
  return (body.trimStart().startsWith("--") ? MULTIPART_METHOD : URL_ENCODED_METHOD).exec(body)?.[1];
}

/** Of the user agent only the first word is kept, such as "RBTools/7.0". Logs write "-" for what they lack. */
export function clientName(address = "", user = "", userAgent = ""): string {
  return [address, user, userAgent.split(" ", 1)[0]].filter((word) => word && word !== "-").join(" ");
}

/**
 * Whether every word of the filter is the client's address, user or program, with or without its version. Only
 * whole words match, or 10.0.0.1 would also select 10.0.0.12.
 */
export function matchesClient(filter: string): (client: string) => boolean {
  const wanted = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return (client) => {
    const words = client.toLowerCase().split(" ");
    return wanted.every((word) => words.some((each) => each === word || each.startsWith(`${word}/`)));
  };
}
