import { readStatements, splitTokens, type Token } from "./pythonTokens.ts";
import { add, evaluate, NotData, type Value } from "./pythonValues.ts";

export interface Assignment {
  line: number;
  /** Undefined if only running the file would tell. */
  value: Value | undefined;
}

export interface ParsedRc {
  assignments: Map<string, Assignment>;
  /** Lines of code that set no name that we can see, and that we passed over. */
  skippedLines: number[];
}

const BLOCK_KEYWORDS = ["if", "elif", "else", "for", "while", "try", "except", "finally", "with"];

/** Reads the assignments of a `.reviewboardrc` without running it. */
export function parseRc(source: string): ParsedRc {
  const assignments = new Map<string, Assignment>();
  const skippedLines: number[] = [];

  function lookUp(name: string): Value {
    const value = assignments.get(name)?.value;
    if (value === undefined) throw new NotData();
    return value;
  }

  function assign(name: string, line: number, compute?: () => Value): void {
    try {
      assignments.set(name, { line, value: compute?.() });
    } catch (error) {
      // A RangeError is brackets nested past the stack.
      if (!(error instanceof NotData || error instanceof RangeError)) throw error;
      assignments.set(name, { line, value: undefined });
    }
  }

  /** Under a condition or a loop, we can only say which names may change. */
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
