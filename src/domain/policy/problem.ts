import type { Span } from "./json.ts";

/**
 * The problems for which the server refuses a policy. Users' scripts may depend on any problem code, so do
 * not rename one.
 */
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
  /** Returns the whole text with the fix applied. */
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
