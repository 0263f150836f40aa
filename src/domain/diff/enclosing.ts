import type { Hunk } from "./patch.ts";

const DEFINITION =
  /^(?:(?:export|default|pub(?:\(\w+\))?|public|private|protected|static|abstract|final|async)\s+)*(?:def|class|function|func|fn|sub|impl|interface|struct|enum|trait|module|namespace)\b|^(?:export\s+)?const\s+\w+\s*=.*=>\s*[{(]$/;
/** A C-like function or method: a name and its parameters, with no statement around them. */
const SIGNATURE =
  /^(?!(?:if|for|while|switch|catch|else|return|do|try|with)\b)[\w#][\w\s:<>*&,~[\]]*\([^;"']*\)[^;=()]*\{$/;
/** A function is rarely longer, and the search must stay quick. */
const MAX_DISTANCE = 1000;
const MAX_LENGTH = 200;

const indentOf = (text: string): number => text.length - text.trimStart().length;

/** The definition that a line of a hunk is inside: the nearest one above it that is indented less. */
export function enclosingDefinition(hunk: Hunk, index: number): string {
  const first = hunk.lines.slice(index, index + 10).find((line) => line.text.trim());
  let indent = indentOf(first?.text ?? "");
  for (let at = index - 1; at >= Math.max(0, index - MAX_DISTANCE); at--) {
    const line = hunk.lines[at];
    const text = line?.text.trim() ?? "";
    // Skip the last line of a multi-line signature, which is indented as far as the line with the name.
    if (!line || line.kind === "removed" || !text || text.length > MAX_LENGTH || /^[)\]{]/.test(text))
      continue;
    if (indentOf(line.text) >= indent) continue;
    if (DEFINITION.test(text) || SIGNATURE.test(text)) return text;
    if (!/^(?:#|\/\/)/.test(text)) indent = indentOf(line.text);
  }
  return hunk.section;
}
