// Splits a Markdown file into the blocks that a reader can comment on, each with its lines in the source.

import type { Token, Tokens } from "marked";
import { markdown } from "../text/markdown.ts";

export interface MarkdownBlock {
  /** Lines of the source, from 1 and inclusive. */
  first: number;
  last: number;
  /** One element. It is not safe until it has been sanitized. */
  unsafeHtml: string;
  /** About how many rows the block takes in the server's rendered view, with the gap after it. */
  serverRows: number;
}

/** About 100 pages of prose. */
const MAX_LENGTH = 300_000;
/** Some inputs take quadratic time to parse, but only within a run of lines that has no blank line. */
const MAX_RUN_LENGTH = 50_000;

function linesIn(raw: string): string[] {
  return raw
    .replace(/^(?:[ \t]*\n)+/, "")
    .trimEnd()
    .split("\n");
}

/** Each item of a list is a block of its own, and keeps its number. */
function splitList(token: Token): Token[] {
  if (token.type !== "list") return [token];
  const { items, ordered, start } = token as Tokens.List;
  return items.map((item, at) => ({
    ...token,
    raw: item.raw,
    items: [item],
    start: ordered ? Number(start) + at : "",
  }));
}

/** Throws if the text is too long or too deeply nested to render. */
export function markdownBlocks(text: string): MarkdownBlock[] {
  if (text.length > MAX_LENGTH || text.split("\n\n").some((run) => run.length > MAX_RUN_LENGTH)) {
    throw new Error("It is too long to render.");
  }
  // Front matter would otherwise read as a rule and a heading.
  const source = text.replace(/^---\n(\w[\w-]*:.*\n(?:.+\n)*?)---$/m, (whole, fields: string, at: number) =>
    at === 0 ? `\`\`\`yaml\n${fields}\`\`\`` : whole,
  );
  // Review comments keep their line breaks. A file is often wrapped by hand, so here the lines are joined.
  const options = { ...markdown.defaults, breaks: false };
  const lines = source.split("\n");
  const blocks: MarkdownBlock[] = [];
  let nextLine = 0;
  for (const token of markdown.lexer(source, options)) {
    if (token.type === "space") continue;
    const parts = splitList(token);
    for (const part of parts) {
      const partLines = linesIn(part.raw);
      // The parser drops some lines, such as a link that is defined twice, so look for where this block starts.
      const firstLineText = partLines[0]?.trim() ?? "";
      let at = nextLine;
      while (at < lines.length && !lines[at]?.trim().startsWith(firstLineText)) at++;
      if (at === lines.length) at = nextLine;
      nextLine = Math.min(at + partLines.length, lines.length);
      if (part.type === "def") continue;
      const rows =
        part.type === "paragraph" ? partLines.length : part.type === "code" ? linesIn(part.text).length : 1;
      blocks.push({
        first: Math.min(at + 1, nextLine),
        last: nextLine,
        unsafeHtml: markdown.parser([part], options),
        serverRows: rows + Number(part === parts.at(-1)),
      });
    }
  }
  return blocks;
}
