// Converts between plain text and Markdown.

import type { TextType } from "../../api/types.ts";

// The server's Markdown accepts a backslash escape for only some characters. The others need an HTML entity.
const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ":": "&#58;",
  "=": "&#61;",
  " ": "&nbsp;",
  "\t": "&#9;",
};

const SPECIAL = new RegExp(
  [
    /[\\`*[~|]/,
    // An underscore between letters is not emphasis, and needs no escape.
    /(?<![\p{L}\p{N}_])_+|(?<!_)_+(?![\p{L}\p{N}_])/u,
    /^[#>+-]|^=(?=[=-]*\s*$)|(?<=^\d+)\.(?=\s|$)/,
    /^[ \t](?=[ \t]*\S)/,
    /&(?=#?[a-zA-Z\d]+;)/,
    /<(?=[^ <>]*[:@])/,
    // An emoji's name, but not a time of day.
    /:(?=[+\-\w]+:)(?!\d{1,2}:)/,
  ]
    .map((part) => part.source)
    .join("|"),
  "gmu",
);

/** Markdown that reads exactly like the plain text, here and in the server's own pages. */
export function escapeMarkdown(text: string): string {
  return text.replace(SPECIAL, (marks) => ENTITIES[marks] ?? marks.replace(/./g, "\\$&"));
}

const ESCAPED =
  /\\([\\`*_{}[\]()>#+\-.!~|])|(?<!`)(`+)(?!`)[\s\S]*?(?<!`)\2(?!`)|&(?:amp|lt|#58|#61|#9);|^&nbsp;/gm;
const CHARACTERS = Object.fromEntries(
  Object.entries(ENTITIES).map(([character, entity]) => [entity, character]),
);

/** Undoes our escapes and the server's. Code is left alone: a backslash there is no escape. */
export function unescapeMarkdown(text: string): string {
  return text.replace(ESCAPED, (whole, mark?: string) => mark ?? CHARACTERS[whole] ?? whole);
}

/** Converts plain text to Markdown or Markdown to plain text, by adding or removing escapes. */
export function convertText(text: string, to: TextType): string {
  return to === "markdown" ? escapeMarkdown(text) : unescapeMarkdown(text);
}
