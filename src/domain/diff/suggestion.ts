/** Markdown for a suggested edit. The fence is longer than any run of backticks in the code. */
export function suggestionFence(lines: string[]): string {
  const code = lines.join("\n");
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}suggestion\n${code}\n${fence}\n`;
}

/** Splits the body of a suggestion into lines. An empty body suggests deleting the lines. */
export function suggestedLines(body: string): string[] {
  return body === "" ? [] : body.split(/\r?\n/);
}
