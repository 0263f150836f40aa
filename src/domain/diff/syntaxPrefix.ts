/**
 * A hunk can begin inside a block comment or a docstring, and a grammar would then colour prose as code and
 * code as prose. Where the lines give that away, this is the line to highlight ahead of them.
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
