import { findErrors } from "./errors.ts";
import { MAX_PROBLEMS } from "./limits.ts";
import { type Policy, readPolicy } from "./policy.ts";
import type { Problem } from "./problem.ts";
import { findSyntaxErrors } from "./syntax.ts";
import { accessWarnings } from "./warnings/access.ts";
import { keyWarnings } from "./warnings/keys.ts";
import { ruleWarnings } from "./warnings/rules.ts";
import { treeWarnings } from "./warnings/tree.ts";

export interface Report {
  /** The parsed policy. Present only if the server would accept it. */
  policy?: Policy;
  /** True if the text is JSON within our limits, so that it can be formatted. */
  wellFormed: boolean;
  /** Sorted by position in the text. */
  problems: Problem[];
  /** True if there are more problems than are listed. */
  truncated: boolean;
}

function* findProblems(policy: Policy): Generator<Problem | undefined> {
  let valid = true;
  for (const error of findErrors(policy)) {
    valid = false;
    yield error;
  }
  yield* keyWarnings(policy);
  yield* ruleWarnings(policy);
  // What a policy allows is only known once it is valid.
  if (!valid) return;
  yield* accessWarnings(policy);
  yield* treeWarnings(policy);
}

/** Checks any text as a policy, and reports its errors and warnings. */
export function checkPolicy(text: string): Report {
  const found = findSyntaxErrors(text);
  const policy = found.length === 0 ? readPolicy(text) : undefined;
  for (const problem of policy ? findProblems(policy) : []) {
    if (problem && found.push(problem) > MAX_PROBLEMS) break;
  }
  return {
    policy: found.some(({ severity }) => severity === "error") ? undefined : policy,
    wellFormed: policy !== undefined,
    problems: found.slice(0, MAX_PROBLEMS).sort((a, b) => a.offset - b.offset),
    truncated: found.length > MAX_PROBLEMS,
  };
}
