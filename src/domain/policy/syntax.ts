import { printParseErrorCode, visit } from "jsonc-parser";
import { cutText } from "../text/characters.ts";
import { end, quote, type Span, sourceOf } from "./json.ts";
import { replace } from "./jsonEdits.ts";
import { isTooLarge, MAX_POLICY_DEPTH, MAX_PROBLEMS, TOO_LARGE } from "./limits.ts";
import { type Fix, type Problem, problem } from "./problem.ts";

const CAUSES: Record<string, string> = {
  PropertyNameExpected: "A key in double quotes is expected here.",
  ValueExpected: "A value is expected here.",
  ColonExpected: "A colon is expected after this key.",
  CloseBraceExpected: "A closing } is missing.",
  CloseBracketExpected: "A closing ] is missing.",
  EndOfFileExpected: "The policy has already ended. Is there one } too many?",
  UnexpectedEndOfString: "This text has no closing quote.",
  UnexpectedEndOfNumber: "This number is not complete.",
  InvalidUnicode: "\\u must be followed by four hexadecimal digits.",
  InvalidEscapeCharacter: "This text has a backslash that JSON does not know. Write \\\\ for a backslash.",
  InvalidCharacter: "This text holds a tab or another control character.",
};

/**
 * Matches a valid JSON string, which is left alone, or a string in other quotes, whose content is captured.
 */
const QUOTED = /"(?:[^"\\\n]|\\.)*"|['‘’“”„]([^'‘’“”„"\n]*)['‘’“”"]/g;
const ODD_SPACE = /[^\S \t\r\n]|[\u200b-\u200d\u2060]/g;

function change(text: string, label: string, span: Span, content: string): Fix {
  return { label, apply: () => replace(text, span, content) };
}

function strayWord(text: string, span: Span): Problem {
  const word = sourceOf(text, span);
  const space = word.match(ODD_SPACE)?.[0];
  if (space) {
    const code = space.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    return problem("syntax", span, `JSON does not allow this invisible character, U+${code}.`, {
      label: "Use plain spaces",
      apply: () => text.replace(ODD_SPACE, " "),
    });
  }
  if (/^['‘’“”„]/.test(word)) {
    return problem("syntax", span, 'JSON takes only straight double quotes: ".', {
      label: "Use double quotes",
      apply: () =>
        text.replace(QUOTED, (whole, inner?: string) => (inner === undefined ? whole : `"${inner}"`)),
    });
  }
  const isName = /^(?!NaN$|Infinity$)[\w*]+$/.test(word);
  const message = isName
    ? `${cutText(word, 60)} needs double quotes.`
    : `JSON does not allow ${quote(word)}.`;
  return problem("syntax", span, message, isName && change(text, "Add quotes", span, `"${word}"`));
}

function missingComma(text: string, span: Span, previousEnd: number): Problem {
  const found = sourceOf(text, span);
  if (found === "]" || found === "}") {
    return problem(
      "syntax",
      span,
      `A closing ${found === "]" ? "}" : "]"} is expected before this ${found}.`,
    );
  }
  if (found === ":") return problem("syntax", span, "A colon belongs after a key, inside { }.");
  const fix = change(text, "Add a comma", { offset: previousEnd, length: 0 }, ",");
  return problem("syntax", span, "A comma is missing before this.", fix);
}

class Stop extends Error {}

/**
 * Finds the syntax errors and exceeded limits. It stops at the first error after which the text is ambiguous,
 * since any later errors would only be caused by that one.
 */
export function findSyntaxErrors(text: string): Problem[] {
  const start = { offset: 0, length: 0 };
  if (isTooLarge(text)) return [problem("too-large", start, TOO_LARGE)];
  if (text.trim() === "")
    return [problem("syntax", start, "The policy is empty. Full access is written {}.")];

  const found: Problem[] = [];
  let depth = 0;
  let previous: Span = start;
  let comma: Span | undefined;

  function report(error: Problem, goOn = false): void {
    if (found.push(error) > MAX_PROBLEMS || !goOn) throw new Stop();
  }
  function pass(offset: number, length: number): void {
    comma = undefined;
    previous = { offset, length };
  }
  function open(offset: number, length: number): void {
    pass(offset, length);
    if (++depth <= MAX_POLICY_DEPTH) return;
    const message = `The policy is nested more than ${MAX_POLICY_DEPTH} levels deep, which is the limit.`;
    report(problem("too-deep", { offset, length }, message));
  }
  function close(offset: number, length: number): void {
    if (comma && length > 0) {
      const fix = change(text, "Remove the comma", comma, "");
      report(problem("syntax", comma, "JSON allows no comma after the last entry.", fix), true);
    }
    pass(offset, length);
    depth--;
  }
  function fault(name: string, span: Span): void {
    if (name === "InvalidCommentToken") {
      const fix = change(text, "Remove the comment", span, "");
      report(problem("syntax", span, "JSON allows no comments.", fix), true);
    } else if (name === "CommaExpected") {
      report(missingComma(text, span, end(previous)), /^"[^"\n]*"$/.test(sourceOf(text, span)));
    } else if (name === "InvalidSymbol") report(strayWord(text, span));
    else
      report(
        problem("syntax", name === "ColonExpected" ? previous : span, CAUSES[name] ?? "This is not JSON."),
      );
  }

  try {
    visit(
      text,
      {
        onObjectBegin: open,
        onArrayBegin: open,
        onObjectEnd: close,
        onArrayEnd: close,
        onObjectProperty: (_, offset, length) => pass(offset, length),
        onLiteralValue(value, offset, length) {
          pass(offset, length);
          if (typeof value !== "number" || Number.isFinite(value)) return;
          report(problem("syntax", { offset, length }, "This number is too large."), true);
        },
        onSeparator(separator, offset, length) {
          comma = separator === "," ? { offset, length } : undefined;
        },
        onError: (code, offset, length) => fault(printParseErrorCode(code), { offset, length }),
      },
      { disallowComments: true, allowTrailingComma: true },
    );
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }
  return found;
}
