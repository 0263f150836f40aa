// The text edits behind the editor's formatting buttons.

/** Replace `from`–`to` with `insert`, then select `selectFrom`–`selectTo`. */
export interface Edit {
  from: number;
  to: number;
  insert: string;
  selectFrom: number;
  selectTo: number;
}

export type Format = "bold" | "italic" | "strike" | "code" | "link" | "quote" | "bullets" | "numbers";

export function replacement(from: number, to: number, insert: string): Edit {
  return { from, to, insert, selectFrom: from + insert.length, selectTo: from + insert.length };
}

function wrap(text: string, from: number, to: number, open: string, close = open): Edit {
  const inner = text.slice(from, to);
  if (text.slice(0, from).endsWith(open) && text.startsWith(close, to)) {
    const start = from - open.length;
    return {
      from: start,
      to: to + close.length,
      insert: inner,
      selectFrom: start,
      selectTo: start + inner.length,
    };
  }
  return {
    from,
    to,
    insert: open + inner + close,
    selectFrom: from + open.length,
    selectTo: to + open.length,
  };
}

function prefixLines(text: string, from: number, to: number, prefix: (index: number) => string): Edit {
  const start = text.slice(0, from).lastIndexOf("\n") + 1;
  const end = to + (text.slice(to).match(/^.*/)?.[0].length ?? 0);
  const lines = text.slice(start, end).split("\n");
  if (lines.every((line, index) => line.startsWith(prefix(index)))) {
    return replacement(start, end, lines.map((line, index) => line.slice(prefix(index).length)).join("\n"));
  }
  // The server starts a list only after an empty line.
  const gap = /[^\n]\n$/.test(text.slice(0, start)) ? "\n" : "";
  return replacement(start, end, gap + lines.map((line, index) => prefix(index) + line).join("\n"));
}

/** Applies a format to the selection, or takes it off again. */
export function formatEdit(format: Format, text: string, from: number, selectionEnd: number): Edit {
  // A double click often selects the following space too, and a space before the closing mark breaks
  // emphasis.
  const selected = text.slice(from, selectionEnd).trimEnd();
  const to = from + selected.length;
  switch (format) {
    case "bold":
      return wrap(text, from, to, "**");
    case "italic":
      return wrap(text, from, to, "_");
    case "strike":
      return wrap(text, from, to, "~~");
    case "code": {
      const lineBreak = from === 0 || text[from - 1] === "\n" ? "" : "\n";
      return selected.includes("\n")
        ? wrap(text, from, to, `${lineBreak}\`\`\`\n`, "\n```\n")
        : wrap(text, from, to, "`");
    }
    case "link":
      return { from, to, insert: `[${selected}](url)`, selectFrom: to + 3, selectTo: to + 6 };
    case "quote":
      return prefixLines(text, from, to, () => "> ");
    case "bullets":
      return prefixLines(text, from, to, () => "- ");
    case "numbers":
      return prefixLines(text, from, to, (index) => `${index + 1}. `);
  }
}

/** The smallest single edit that turns one text into another. It never cuts a surrogate pair. */
export function rewriteEdit(before: string, after: string, selectFrom: number, selectTo: number): Edit {
  const isInPair = (offset: number): boolean => /[\udc00-\udfff]/.test(before[offset] ?? "");
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  if (from > 0 && isInPair(from)) from--;
  let suffixLength = 0;
  while (suffixLength < shorter - from && before.at(-1 - suffixLength) === after.at(-1 - suffixLength))
    suffixLength++;
  if (suffixLength > 0 && isInPair(before.length - suffixLength)) suffixLength--;
  return {
    from,
    to: before.length - suffixLength,
    insert: after.slice(from, after.length - suffixLength),
    selectFrom,
    selectTo,
  };
}

/**
 * Maps an offset in `before` to the same place in `after`. Undefined if the text changed on both sides of it.
 */
export function followOffset(before: string, after: string, offset: number): number | undefined {
  if (after.startsWith(before.slice(0, offset))) return offset;
  return after.endsWith(before.slice(offset)) ? after.length - (before.length - offset) : undefined;
}
