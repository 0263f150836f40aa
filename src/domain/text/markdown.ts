import { Marked, type TokenizerAndRendererExtension } from "marked";

// marked implements CommonMark and GitHub's extensions. This file adjusts it to match the server's
// Python-Markdown.

const emoji: TokenizerAndRendererExtension = {
  name: "emoji",
  level: "inline",
  start: (source) => source.search(/:[+\-\w]+:/),
  tokenizer: (source) => {
    const match = /^:([+\-\w]+):/.exec(source);
    return match && !/^\d{1,2}$/.test(match[1] ?? "")
      ? { type: "emoji", raw: match[0], name: match[1] }
      : undefined;
  },
  renderer: ({ name, raw }) => `<span data-emoji="${name}">${raw}</span>`,
};

const subscript: TokenizerAndRendererExtension = {
  name: "subscript",
  level: "inline",
  tokenizer(source) {
    const match = /^~([^~\s\\]+)~(?!~)/.exec(source);
    return match
      ? { type: "subscript", raw: match[0], tokens: this.lexer.inlineTokens(match[1] ?? "") }
      : undefined;
  },
  renderer({ tokens = [] }) {
    return `<sub>${this.parser.parseInline(tokens)}</sub>`;
  },
};

// A tokenizer below returns undefined to say "no match", or false to fall back to marked's built-in
// tokenizer.
export const markdown = new Marked({
  breaks: true,
  extensions: [emoji, subscript],
  tokenizer: {
    html: () => undefined,
    tag: () => undefined,
    url: () => undefined,
    autolink: (source) => (/^<(?:(?:https?|ftps?):\/\/|[^\s:<>]+@)/i.test(source) ? false : undefined),
    del: (source) => (source.startsWith("~~") ? false : undefined),
    list: (source) => (/^ *\d+\)/.test(source) ? undefined : false),
    // A backslash before any other mark stays, as in C:\$temp.
    escape: (source) =>
      /^\\[^\\`*_{}[\]()>#+\-.!~|]/.test(source) ? { type: "escape", raw: "\\", text: "\\" } : false,
    heading(source) {
      const match = /^(#{1,6})(?=[^\s#])(.*?)#*(?:\n+|$)/.exec(source);
      if (!match) return false;
      const [raw, marks = "", text = ""] = match;
      return { type: "heading", raw, depth: marks.length, text, tokens: this.lexer.inline(text) };
    },
  },
  renderer: {
    checkbox: ({ raw }) => raw,
  },
});

/** HTML that is not yet safe: only `renderMarkdown` may call this. */
export function markdownToUnsafeHtml(text: string): string {
  return markdown.parse(text, { async: false });
}
