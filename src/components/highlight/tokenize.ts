// Runs Shiki's TextMate grammars over lines of code, and reduces their scopes to a few kinds of token.

import { createShikiPrimitiveAsync, type ShikiPrimitive } from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { EncodedTokenMetadata, INITIAL, type StateStack } from "shiki/textmate";
import { GRAMMARS } from "./grammars.ts";
import type { Language } from "./languages.ts";
import { MAX_HIGHLIGHTED_LENGTH, TOKEN_KINDS, type Token, type TokenKind } from "./tokens.ts";

const SCOPES: Record<TokenKind, string> = {
  plain:
    "keyword.operator, meta.embedded, meta.template.expression, storage.modifier.import, storage.modifier.package",
  comment: "comment, string.quoted.docstring, markup.quote",
  string: "string, markup.inline.raw, markup.inserted",
  keyword:
    "keyword, storage, keyword.operator.new, keyword.operator.expression, keyword.operator.logical.python, markup.deleted",
  constant:
    "constant, support.constant, variable.language, support.type.property-name, entity.other.attribute-name",
  function: "entity.name.function, support.function, meta.function-call.generic, markup.heading",
  type: "entity.name.type, entity.name.class, entity.other.inherited-class, support.type, support.class",
  tag: "entity.name.tag",
};

/**
 * This theme's "colours" are really indexes into TOKEN_KINDS. The real colours, light and dark, are in CSS.
 */
const THEME = {
  name: "kinds",
  fg: "#000000",
  bg: "#FFFFFF",
  settings: TOKEN_KINDS.map((kind, index) => ({
    scope: SCOPES[kind].split(", "),
    settings: { foreground: `#00000${index}` },
  })),
};

/**
 * The time limit for one line, in case a grammar backtracks badly. It is generous because the first line also
 * includes the time to compile the grammar.
 */
const LINE_MILLISECONDS = 2000;

let shiki: Promise<ShikiPrimitive> | undefined;

/**
 * Returns each line's tokens, and the grammar's final state. Pass that as `from` to continue with later
 * lines.
 */
export async function tokenize(
  lines: string[],
  language: Language,
  from: StateStack = INITIAL,
): Promise<{ tokens: Token[][]; state: StateStack }> {
  // The JavaScript engine needs no WebAssembly, which the page's Content-Security-Policy forbids.
  shiki ??= createShikiPrimitiveAsync({
    engine: createJavaScriptRegexEngine({ forgiving: true }),
    themes: [THEME],
    langs: [],
  });
  const highlighter = await shiki;
  if (!highlighter.getLoadedLanguages().includes(language))
    await highlighter.loadLanguage(GRAMMARS[language]);
  const { colorMap } = highlighter.setTheme(THEME.name);
  const grammar = highlighter.getLanguage(language);

  let state = from;
  const tokens = lines.map((line) => {
    if (line.length > MAX_HIGHLIGHTED_LENGTH) return [];
    const result = grammar.tokenizeLine2(line, state, LINE_MILLISECONDS);
    if (!result.stoppedEarly) state = result.ruleStack;
    const found: Token[] = [];
    for (let at = 0; at < result.tokens.length; at += 2) {
      const [start = 0, metadata = 0, end = line.length] = result.tokens.subarray(at, at + 3);
      const kind = TOKEN_KINDS[Number(colorMap[EncodedTokenMetadata.getForeground(metadata)]?.at(-1))];
      if (!kind || kind === "plain" || start >= end) continue;
      const last = found.at(-1);
      if (last?.kind === kind && line.slice(last.end, start).trim() === "") last.end = end;
      else found.push({ start, end, kind });
    }
    return found;
  });
  return { tokens, state };
}
