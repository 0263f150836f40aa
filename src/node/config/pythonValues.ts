/** Evaluates the Python expressions that are common in settings: literals, variables and string formatting. */
import type { Token } from "./pythonTokens.ts";

export type Value = string | number | boolean | null | Value[] | Map<string, Value>;
export type LookUp = (name: string) => Value;

/** The expression needs a Python interpreter. */
export class NeedsPython extends Error {}

/** The longest string or list. Without a limit, a file that doubles a variable on each line would fill the memory. */
const MAX_LENGTH = 100_000;
const CONSTANTS = new Map<string, Value>([
  ["True", true],
  ["False", false],
  ["None", null],
]);
const ESCAPES: Record<string, string> = {
  "\n": "",
  n: "\n",
  r: "\r",
  t: "\t",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

export function evaluate(tokens: Token[], lookUp: LookUp): Value {
  let at = 0;
  const accept = (text: string): boolean => tokens[at]?.text === text && ++at > 0;
  const expect = (text: string): true => accept(text) || refuse();

  /** Reads comma-separated items up to the token `close`, or to the end if `close` is undefined. */
  function items<T>(close: string | undefined, item: () => T): T[] {
    const found: T[] = [];
    while (tokens[at]?.text !== close) {
      found.push(item());
      if (!accept(",")) break;
    }
    if (tokens[at++]?.text !== close) refuse();
    return found;
  }

  /** One value, or a tuple if there is a comma. */
  function group(close: string | undefined): Value {
    const values = items(close, sum);
    return values.length === 1 && tokens[at - 2]?.text !== "," ? (values[0] ?? null) : values;
  }

  function sum(): Value {
    let value = formatted();
    while (accept("+")) value = add(value, formatted());
    return value;
  }

  function formatted(): Value {
    const value = postfix();
    return accept("%") ? percentFormat(textOf(value), postfix()) : value;
  }

  function postfix(): Value {
    let value = atom();
    for (;;) {
      if (accept("[")) value = member(value, textOf(group("]")));
      else if (accept(".")) value = callMethod(value, tokens[at++]?.text, callArguments());
      else return value;
    }
  }

  /** Reads a call's arguments. The key of a positional argument is its index. */
  function callArguments(): Map<string, Value> {
    expect("(");
    let position = 0;
    return new Map(
      items(")", (): [string, Value] => {
        if (tokens[at + 1]?.text !== "=") return [String(position++), sum()];
        at += 2;
        return [tokens[at - 2]?.text ?? "", sum()];
      }),
    );
  }

  function atom(): Value {
    if (accept("(")) return group(")");
    if (accept("[")) return items("]", sum);
    if (accept("{")) return new Map(items("}", (): [string, Value] => [textOf(sum()), expect(":") && sum()]));
    if (accept("dict")) return callArguments();

    const { kind, text } = tokens[at++] ?? refuse();
    if (kind === "name") return CONSTANTS.has(text) ? (CONSTANTS.get(text) ?? null) : lookUp(text);
    if (kind === "number") return Number.isNaN(Number(text)) ? refuse() : Number(text);
    if (kind !== "string") refuse();
    let joined = stringValue(text, lookUp);
    while (tokens[at]?.kind === "string") joined += stringValue(tokens[at++]?.text ?? "", lookUp);
    return bounded(joined);
  }

  return tokens.length > 0 ? group(undefined) : refuse();
}

export function add(left: Value, right: Value): Value {
  if (typeof left === "string" && typeof right === "string") return bounded(left + right);
  if (typeof left === "number" && typeof right === "number") return left + right;
  return Array.isArray(left) && Array.isArray(right) ? bounded([...left, ...right]) : refuse();
}

function refuse(): never {
  throw new NeedsPython();
}

function bounded<T extends { length: number }>(value: T): T {
  return value.length > MAX_LENGTH ? refuse() : value;
}

function textOf(value: Value | undefined): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : refuse();
}

function member(container: Value, key: string): Value {
  const value = Array.isArray(container)
    ? container[Number(key)]
    : container instanceof Map
      ? container.get(key)
      : undefined;
  return value === undefined ? refuse() : value;
}

function stringValue(literal: string, lookUp: LookUp): string {
  const [, prefix = "", , body = ""] = /^(\w*)("""|'''|"|')(.*)\2$/s.exec(literal) ?? [];
  const text = /r/i.test(prefix)
    ? body
    : body.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)/gs, (whole, code: string) =>
        code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? whole),
      );
  return /f/i.test(prefix) ? fillBraces(text, lookUp) : text;
}

function fillBraces(template: string, lookUp: LookUp): string {
  let position = 0;
  return template.replace(/\{\{|\}\}|\{([^}]*)\}/g, (whole, name?: string) =>
    name === undefined ? whole.charAt(0) : textOf(lookUp(name.trim() || String(position++))),
  );
}

function percentFormat(template: string, values: Value): string {
  const queue = Array.isArray(values) ? [...values] : [values];
  const text = template.replace(/%(?:\((\w+)\))?(.)/g, (_, key: string | undefined, type: string) => {
    if (type === "%") return "%";
    return "sdi".includes(type) ? textOf(key ? member(values, key) : queue.shift()) : refuse();
  });
  return bounded(text);
}

function callMethod(target: Value, method: string | undefined, args: Map<string, Value>): Value {
  const first = args.get("0");
  if (method === "format") return bounded(fillBraces(textOf(target), (key) => member(args, key)));
  if (method === "join" && Array.isArray(first)) return bounded(first.map(textOf).join(textOf(target)));
  return refuse();
}
