/**
 * A hunk can begin inside a block comment or a docstring, which would make the highlighter confuse code and
 * prose. If the lines look like that, this returns the opening delimiter to give to the highlighter before
 * them.
 */
export function syntaxPrefix(lines: string[], language: string): string[] {
  if (language === "python") {
    const at = lines.findIndex((line) => line.includes('"""'));
    const line = lines[at]?.trim() ?? "";
    const before = lines.slice(0, at).findLast((text) => text.trim());
    const opens = line === '"""' ? /[:(=]$/.test(before?.trim() ?? "") : /^\w?"""|[=(,] ?\w?"""/.test(line);
    return at >= 0 && !opens ? ['"""'] : [];
  }
  const first = lines.find((line) => line.trim());
  const starred = first !== undefined && /^\s+\*(?:\s|\/|$)/.test(first);
  return starred && language !== "markdown" && lines.some((line) => line.includes("*/")) ? ["/*"] : [];
}
