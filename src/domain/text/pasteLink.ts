import { type Edit, replacement } from "./formatting.ts";

const ADDRESS = /^(?:https?:\/\/|mailto:)[^\s<>]+$/i;

/** Whether the text that follows `before` is in code, or in a link's text or address. */
function isInCodeOrLink(before: string): boolean {
  const isOdd = (found: string[] | null): boolean => (found?.length ?? 0) % 2 === 1;
  const line = before.slice(before.lastIndexOf("\n") + 1).replace(/\\./g, "");
  return (
    isOdd(before.match(/^ *(?:```|~~~)/gm)) ||
    isOdd(line.match(/`+/g)) ||
    line.lastIndexOf("[") > line.lastIndexOf("]") ||
    line.lastIndexOf("](") > line.lastIndexOf(")")
  );
}

/**
 * The edit that turns selected Markdown into a link to a pasted address. Returns undefined where the paste
 * should replace the selection as usual.
 */
export function pasteLinkEdit(text: string, from: number, to: number, pasted: string): Edit | undefined {
  const [address, selected] = [pasted.trim(), text.slice(from, to)];
  const label = selected.trim();
  if (!label || !ADDRESS.test(address) || !URL.canParse(address)) return undefined;
  const start = from + selected.indexOf(label);
  const before = text.slice(0, start);
  const wordBefore = before.slice(-2000).split(/\s/).at(-1);
  if (/\n|:\/\/|\]\(|^mailto:/.test(wordBefore + label) || isInCodeOrLink(before)) return undefined;
  const safeLabel = label.replace(/\\.|`[^`]*`|[[\]\\]/g, (found) =>
    found.length > 1 ? found : `\\${found}`,
  );
  const safeAddress = address.replaceAll("(", "%28").replaceAll(")", "%29");
  // Straight after an exclamation mark, the link would be a picture.
  const gap = /(?<!\\)!$/.test(before) ? " " : "";
  return replacement(start, start + label.length, `${gap}[${safeLabel}](${safeAddress})`);
}
