/** Splits Python source into statements and tokens. It does not parse any further. */

export interface Token {
  kind: "string" | "number" | "name" | "operator";
  text: string;
}

export interface Statement {
  line: number;
  isIndented: boolean;
  tokens: Token[];
}

export class PythonSyntaxError extends Error {
  override name = "PythonSyntaxError";
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

const STRING =
  /[rbuf]{0,2}(?:"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^\\"\n])*"|'(?:\\.|[^\\'\n])*')/;
const TOKEN = new RegExp(
  [
    /(?<skipped>[^\S\n]+|#[^\n]*|\\\n)/.source,
    /(?<newline>\n)/.source,
    `(?<string>${STRING.source})`,
    /(?<number>\d[\w.]*)/.source,
    /(?<name>[\p{L}_][\p{L}\p{N}_]*)/u.source,
    /(?<operator>[-+*/%|&^=!<>]=|[-+*/%|&^=<>~@.,:;()[\]{}])/.source,
  ].join("|"),
  "isuy",
);
const KINDS = ["string", "number", "name", "operator"] as const;

export function readStatements(source: string): Statement[] {
  const statements: Statement[] = [];
  let current: Statement | undefined;
  let line = 1;
  let depth = 0;

  for (let at = 0; at < source.length; ) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(source);
    if (!match) throw new PythonSyntaxError(line, describeUnexpected(source.charAt(at)));
    const [text] = match;
    const kind = KINDS.find((name) => match.groups?.[name] !== undefined);

    if (kind) {
      if (!current) {
        current = { line, isIndented: at > 0 && source[at - 1] !== "\n", tokens: [] };
        statements.push(current);
      }
      current.tokens.push({ kind, text });
      depth += nesting(text);
      if (depth < 0) throw new PythonSyntaxError(line, `"${text}" closes nothing`);
    } else if (text === "\n" && depth === 0) {
      current = undefined;
    }
    line += text.split("\n").length - 1;
    at += text.length;
  }
  if (depth > 0) throw new PythonSyntaxError(current?.line ?? line, "a bracket is never closed");
  return statements;
}

/** Splits at a separator that is outside all brackets. */
export function splitTokens(tokens: Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nesting(token.text);
    if (depth === 0 && token.text === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

function nesting(text: string): number {
  return Number(["(", "[", "{"].includes(text)) - Number([")", "]", "}"].includes(text));
}

function describeUnexpected(character: string): string {
  if (`"'`.includes(character)) return "a quote is never closed";
  if ("“”‘’".includes(character)) return "text needs straight quotes, not curly ones";
  return `unexpected ${JSON.stringify(character)}`;
}
