import { readStatements, splitTokens, type Token } from "./pythonTokens.ts";
import { add, evaluate, NeedsPython, type Value } from "./pythonValues.ts";

export interface Assignment {
  line: number;
  /** Undefined if the value cannot be known without running the file. */
  value: Value | undefined;
}

export interface ParsedRc {
  assignments: Map<string, Assignment>;
  /** Lines of code that we skipped, because they are not assignments. */
  skippedLines: number[];
}

const BLOCK_KEYWORDS = ["if", "elif", "else", "for", "while", "try", "except", "finally", "with"];

/** Reads the assignments of a `.reviewboardrc` without running it. */
export function parseRc(source: string): ParsedRc {
  const assignments = new Map<string, Assignment>();
  const skippedLines: number[] = [];

  function lookUp(name: string): Value {
    const value = assignments.get(name)?.value;
    if (value === undefined) throw new NeedsPython();
    return value;
  }

  function assign(name: string, line: number, compute?: () => Value): void {
    try {
      assignments.set(name, { line, value: compute?.() });
    } catch (error) {
      // A RangeError means that deeply nested brackets overflowed the stack.
      if (!(error instanceof NeedsPython || error instanceof RangeError)) throw error;
      assignments.set(name, { line, value: undefined });
    }
  }

  /** Reads one statement. Inside an `if` or a loop (`isCertain` is false), assigned values count as unknown. */
  function read(tokens: Token[], line: number, isCertain: boolean): void {
    const [first, second] = tokens;
    if (!first || first.kind === "string" || ["import", "pass"].includes(first.text)) return;
    const set = (name: string, compute?: () => Value): void =>
      assign(name, line, isCertain ? compute : undefined);
    const targets = splitTokens(tokens, "=");
    const expression = targets.pop() ?? [];

    if (first.text === "from" && tokens.at(-1)?.text !== "*") {
      for (const { text } of splitTokens(tokens, "import")[1] ?? []) set(text);
    } else if (second?.text === "+=") {
      set(first.text, () => add(lookUp(first.text), evaluate(tokens.slice(2), lookUp)));
    } else if (targets.length > 0) {
      for (const target of targets) {
        const [name = [], ...others] = splitTokens(splitTokens(target, ":")[0] ?? [], ",");
        if (name.length === 1 && others.length === 0)
          set(name[0]?.text ?? "", () => evaluate(expression, lookUp));
        else for (const part of [name, ...others]) set(part.find(({ kind }) => kind === "name")?.text ?? "");
      }
    } else if (assignments.has(first.text)) {
      set(first.text);
    } else {
      skippedLines.push(line);
    }
  }

  let block: "definition" | "condition" | undefined;
  for (const { line, isIndented, tokens } of readStatements(source)) {
    const keyword = tokens[0]?.text ?? "";
    if (!isIndented) block = undefined;
    if (block === "definition") continue;
    if (["def", "class"].includes(keyword)) {
      assign(tokens[1]?.text ?? "", line);
      block ??= "definition";
      continue;
    }
    const opensBlock = BLOCK_KEYWORDS.includes(keyword);
    if (opensBlock) block = "condition";
    const body = opensBlock ? splitTokens(tokens, ":").slice(1).flat() : tokens;
    for (const statement of splitTokens(body, ";")) read(statement, line, block === undefined);
  }
  return { assignments, skippedLines };
}
