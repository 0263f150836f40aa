import { isUtf8 } from "node:buffer";
import { decodeText, detectUnicode } from "../../../domain/text/decode.ts";

export type NewSettings = Record<string, string>;

export function assignment(name: string, value: string): string {
  return `${name} = ${JSON.stringify(value)}`;
}

/** A character as an escape of Python's. */
function escaped(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return code > 0xffff
    ? `\\U${code.toString(16).padStart(8, "0")}`
    : `\\u${code.toString(16).padStart(4, "0")}`;
}

/** A `.reviewboardrc` with these settings changed or added, and all its other lines as they were. */
export function withSettings(file: Buffer, settings: NewSettings): Buffer {
  // Python cannot read UTF-16, so such a file is converted. One in a legacy encoding keeps its bytes.
  const isWide = /^utf-(16|32)/.test(detectUnicode(file) ?? "");
  const encoding = isWide || isUtf8(file) ? "utf8" : "latin1";
  let text = isWide ? decodeText(file).text : file.toString(encoding);
  const newline = text.includes("\r\n") ? "\r\n" : "\n";

  for (const [name, value] of Object.entries(settings)) {
    const plain = assignment(name, value);
    const line = encoding === "utf8" ? plain : plain.replace(/[^ -~]/gu, escaped);
    const mentions = text.match(new RegExp(`^[^#\\n]*\\b${name}\\b`, "gm")) ?? [];
    const simple = new RegExp(`(?<=^\\ufeff?)${name} *= *("[^"\\\\\\n]*"|'[^'\\\\\\n]*')(?= *(#.*)?$)`, "m");
    // Anything but one plain assignment is left alone, and overridden at the end.
    if (mentions.length === 1 && simple.test(text)) text = text.replace(simple, () => line);
    else text += `${text === "" || text.endsWith("\n") ? "" : newline}${line}${newline}`;
  }
  return Buffer.from(text, encoding);
}
