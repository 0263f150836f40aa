export type Query = Record<string, string | number | boolean | readonly (string | number)[] | undefined>;

/** Values to send. Lists go comma-separated, a Blob or File as an upload, other objects as JSON. */
export type Form = Record<string, unknown>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The name or number of a linked resource: the last segment of its address. */
export function idOf(link: { href: string }): string {
  return decodeURIComponent(new URL(link.href).pathname.split("/").at(-2) ?? "");
}

function encodeValue(value: unknown): string {
  if (typeof value === "boolean") return value ? "1" : "0";
  if (Array.isArray(value)) return value.map(encodeValue).join(",");
  if (isRecord(value))
    return typeof value.href === "string" ? idOf({ href: value.href }) : JSON.stringify(value);
  return String(value ?? "");
}

export function withQuery(address: string, query: Query = {}): string {
  const url = new URL(address);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, encodeValue(value));
  }
  return url.href;
}

export function encodeForm(form: Form): URLSearchParams | Blob {
  // Leave out `public: false`. Some resources only check whether `public` was sent, so "0" would publish.
  const entries = Object.entries(form).filter(
    ([name, value]) => value !== undefined && !(name === "public" && value === false),
  );
  if (entries.some(([, value]) => value instanceof Blob)) return multipart(entries);
  return new URLSearchParams(entries.map(([name, value]) => [name, encodeValue(value)]));
}

// Built by hand, since FormData would turn every newline of a text value into CRLF.
function multipart(entries: [string, unknown][]): Blob {
  const boundary = `slipway${crypto.getRandomValues(new Uint32Array(4)).join("")}`;
  const quoted = (text: string): string => `"${text.replace(/[\r\n]/g, " ").replace(/["\\]/g, "\\$&")}"`;
  const parts = entries.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`;
    if (!(value instanceof Blob)) return [`${head}\r\n\r\n${encodeValue(value)}\r\n`];
    const filename = quoted(value instanceof File ? value.name : name);
    const type = value.type || "application/octet-stream";
    return [`${head}; filename=${filename}\r\nContent-Type: ${type}\r\n\r\n`, value, "\r\n"];
  });
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}

export function expandTemplate(template: string, args: Record<string, string | number>): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = String(args[name] ?? "");
    // A path segment that is empty, "." or ".." would address another resource.
    if (/^\.{0,2}$/.test(value)) throw new TypeError(`The argument "${name}" is missing or not usable.`);
    return encodeURIComponent(value);
  });
}
