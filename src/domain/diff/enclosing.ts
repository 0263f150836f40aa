// Finds the function or class that a line is in, by indentation and by what definitions look like in the
// common languages.

import type { DiffLine, Hunk } from "./patch.ts";

const DEFINITION =
  /^(?:(?:export|default|pub(?:\(\w+\))?|public|private|protected|internal|static|abstract|final|sealed|open|override|suspend|data|local|unsafe|const|async)\s+)*(?:defp?|defmodule|class|function|func|fun|fn|sub|impl|interface|struct|enum|trait|module|namespace|object|extension)(?=[\s(<*])(?!\s*=)/;
/** A function that is given a name by assignment, or a test. */
const NAMED_FUNCTION =
  /^(?:export\s+)?(?:const|let|var)\s+\w+.*=>\s*[{(]$|^[\w.$ ]+[=:]\s*(?:async\s+)?function\b|^(?:test|it|describe)\b.*(?:\{|\bdo)$/;
/** A C-like function or method: a name and its parameters, with no statement around them. */
const SIGNATURE =
  /^(?!(?:if|for|foreach|while|switch|match|when|catch|else|return|do|try|with|using|lock)\b|synchronized\s*\()[\w#~][\w\s:<>*&,.?~[\]]*\([^;]*\)[^;=()]*\{$/;
/** Comments, preprocessor lines and labels, which are often indented less than the code around them. */
const OUTDENTED = /^(?:#|\/[/*]|(?!else|try|finally|except|default)\w+:$)/;
/** Decorators, attributes and comments, which belong to the definition below them. */
const PREAMBLE = /^(?:[@#[*]|\/[/*]|--|template\b)/;
/** How many lines upwards to search. A function is rarely longer, and the search must stay quick. */
const MAX_DISTANCE = 1000;
const MAX_LENGTH = 200;
const MAX_SIGNATURE_LINES = 12;

const indentOf = (text: string): number => text.length - text.trimStart().length;

/** A line joined with the rest of its parameters, and with a brace that stands on a line of its own. */
function statementAt(lines: DiffLine[], index: number): string {
  let statement = "";
  for (const { kind, text } of lines.slice(index, index + MAX_SIGNATURE_LINES)) {
    if (kind === "removed") continue;
    const isOpen = statement.split("(").length > statement.split(")").length;
    const goesOn = !statement || isOpen || text.trim() === "{";
    if (!goesOn || statement.endsWith("{") || text.length > MAX_LENGTH) break;
    statement += text.trim();
  }
  return statement;
}

/** The index of the definition that a line is inside: the nearest one above it that is indented less. */
function definitionAbove(lines: DiffLine[], index: number): number | undefined {
  const first = lines.slice(index, index + 10).find((line) => line.text.trim())?.text ?? "";
  // A bracket is inside the definition that it opens or closes, though it is indented no further.
  let indent = indentOf(first) + Number(/^\s*(?:[){}]|end$)/.test(first));
  for (let at = index - 1; at >= Math.max(0, index - MAX_DISTANCE); at--) {
    const line = lines[at];
    const text = line?.text.trim() ?? "";
    // Skip the last line of a multi-line signature, which is indented as far as the line with the name.
    if (!line || line.kind === "removed" || !text || text.length > MAX_LENGTH || /^[)\]{]/.test(text))
      continue;
    if (indentOf(line.text) >= indent) continue;
    if (DEFINITION.test(text)) return at;
    const statement = statementAt(lines, at);
    if (NAMED_FUNCTION.test(statement) || SIGNATURE.test(statement)) return at;
    if (!OUTDENTED.test(text)) indent = indentOf(line.text);
  }
  return undefined;
}

/**
 * The first line of the definition that a line of a hunk is inside, or else the text after "@@" in the hunk's
 * header.
 */
export function enclosingDefinition({ lines, section }: Hunk, index: number): string {
  return lines[definitionAbove(lines, index) ?? -1]?.text.trim() ?? section;
}

/** The line at which the definition around a line starts, counting its decorators and its comment. */
export function definitionStart(lines: DiffLine[], index: number): DiffLine | undefined {
  let at = definitionAbove(lines, index);
  if (at === undefined) return undefined;
  while (PREAMBLE.test(lines[at - 1]?.text.trim() ?? "")) at--;
  return lines[at];
}
