/**
 * One file's section of a Git-style patch. The strings hold one character for each byte, so that no byte is
 * altered.
 */

export interface Section {
  /** The file's name after the change. Undefined for text before the first file. */
  path?: string;
  /** Everything before the first hunk. */
  header: string;
  hunks: string;
}

/** Small enough to pass as the arguments of one call to `String.fromCharCode`. */
const CHUNK_BYTES = 8192;
const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

export function toByteString(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK_BYTES));
  }
  return text;
}

export function fromByteString(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function splitSections(patch: Uint8Array): Section[] {
  return toByteString(patch)
    .split(/(?<=\n)(?=diff --git )/)
    .map((text) => {
      const hunksAt = text.indexOf("\n@@ ") + 1 || text.length;
      const header = text.slice(0, hunksAt);
      return { path: pathIn(header), header, hunks: text.slice(hunksAt) };
    });
}

export function joinSections(sections: Section[]): Uint8Array<ArrayBuffer> {
  return fromByteString(sections.map(({ header, hunks }) => header + hunks).join(""));
}

/** A path as Git writes it in a header. */
export function quotePath(path: string): string {
  const bytes = toByteString(new TextEncoder().encode(path));
  const octal = (char: string): string => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const escaped = bytes.replace(/["\\]/g, "\\$&").replace(/[^ -~\x80-\xff]/g, octal);
  return escaped === bytes ? bytes : `"${escaped}"`;
}

function pathIn(header: string): string | undefined {
  const names = /^diff --git ([^\n]+)/.exec(header)?.[1];
  if (names === undefined) return undefined;
  const target = /\n(?:rename|copy) to ([^\n]+)/.exec(header)?.[1];
  // Without a rename both names are the same, so split the text in the middle. That works even for names with
  // spaces.
  return target ? unquote(target) : unquote(names.slice((names.length + 1) / 2)).replace(/^b\//, "");
}

function unquote(name: string): string {
  const bytes = name.startsWith('"')
    ? name
        .slice(1, -1)
        .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
          code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
        )
    : name;
  return new TextDecoder().decode(fromByteString(bytes));
}
