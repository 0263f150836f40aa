import { terminalText } from "../terminalText.ts";

export type Fields = Record<string, string | number | boolean | null>;

const PLACEHOLDER = /\\x([\da-f]{2})|%%|%\((\w+)\)(-?)(0?)(\d{0,3})(?:\.(\d{1,4}))?[sd]|%/gi;

/** A value as Python prints it. */
function show(value: Fields[string]): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  return terminalText(String(value ?? "None"));
}

/** Fills a format of rbt's, such as `%(id)5d\x09%(summary).40s`. Throws if the format is wrong. */
export function formatFields(format: string, fields: Fields): string {
  return format.replace(PLACEHOLDER, (whole, ...parts: (string | undefined)[]) => {
    const [hex, name, left, zero, width, limit] = parts;
    if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
    if (whole === "%%") return "%";
    if (!name) throw new Error("In --format, write a field as %(name)s, and a percent sign as %%.");
    if (!Object.hasOwn(fields, name))
      throw new Error(`--format has no field "${name}". It has: ${Object.keys(fields).join(", ")}.`);

    const isNumber = whole.endsWith("d");
    const value = fields[name] ?? null;
    const characters = [...show(isNumber && typeof value === "boolean" ? Number(value) : value)];
    const kept = limit && !isNumber ? characters.slice(0, Number(limit)) : characters;
    const padding = (zero && isNumber && !left ? "0" : " ").repeat(Math.max(0, Number(width) - kept.length));
    return left ? kept.join("") + padding : padding + kept.join("");
  });
}
