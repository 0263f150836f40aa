import type { Span } from "./json.ts";

/** Scripts read these, so they keep their names. The server refuses a policy that has one of the first. */
const ERROR_CODES = ["too-large", "too-deep", "syntax", "structure", "unknown-resource"] as const;

export type ProblemCode =
  | (typeof ERROR_CODES)[number]
  | "allow-restricts-nothing"
  | "unknown-method"
  | "unknown-key"
  | "duplicate-key"
  | "never-decides"
  | "get-without-head"
  | "blocked-parent"
  | "open-children"
  | "item-breaks-list";

export interface Fix {
  label: string;
  /** Gives the whole text, mended. */
  apply: () => string;
}

export interface Problem extends Span {
  severity: "error" | "warning";
  code: ProblemCode;
  message: string;
  fixes: Fix[];
}

/** Falsy fixes are left out, so that `condition && fix` works. */
export function problem(
  code: ProblemCode,
  { offset, length }: Span,
  message: string,
  ...fixes: (Fix | false | undefined | "")[]
): Problem {
  const severity = ERROR_CODES.some((error) => error === code) ? "error" : "warning";
  return { severity, code, offset, length, message, fixes: fixes.filter((fix): fix is Fix => Boolean(fix)) };
}
