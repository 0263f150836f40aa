/** What `slipway policy check` reports. `CheckResult` is its JSON output, which scripts rely on. */
import type { Method } from "../../../domain/policy/catalogue.ts";
import type { Report } from "../../../domain/policy/check.ts";
import { type Decision, explain } from "../../../domain/policy/decide.ts";
import { type Position, positionsIn } from "../../../domain/policy/json.ts";
import { type ListName, type Policy, pathOf } from "../../../domain/policy/policy.ts";
import type { Problem } from "../../../domain/policy/problem.ts";
import { type Address, answer } from "../../../domain/policy/question.ts";
import { plural } from "../../../domain/text/plural.ts";
import { type CallsResult, callsLines, callsPass } from "./callsResult.ts";

export interface Question extends Address {
  method: Method;
}

interface DecisionResult {
  method: Method;
  resource: string;
  item: string | null;
  allowed: boolean;
  by: Decision["by"];
  reason: string;
  rule: (Position & { section: string[]; list: ListName; entry: string }) | null;
  caveat: string | null;
}

interface CheckResult {
  /** Agrees with the exit code. */
  status: "success" | "failed";
  file: string;
  valid: boolean;
  problems: (Position & Pick<Problem, "severity" | "code" | "message">)[];
  truncated: boolean;
  /** Null if no call was asked about, or if the policy is not valid. */
  decision: DecisionResult | null;
  /** Present only if calls were given and the policy is valid. */
  calls?: CallsResult;
}

function toDecision(policy: Policy, question: Question): DecisionResult {
  const { decision, caveat = null } = answer(policy, question, question.method);
  const { allowed, by, rule } = decision;
  return {
    method: question.method,
    resource: question.resource.id,
    item: question.item ?? null,
    allowed,
    by,
    reason: explain(decision),
    rule: rule
      ? {
          section: pathOf(rule.section),
          list: rule.list,
          entry: rule.name,
          ...positionsIn(policy.text)(rule.offset),
        }
      : null,
    caveat,
  };
}

export function toResult(
  file: string,
  text: string,
  { policy, problems, truncated }: Report,
  question: Question | undefined,
  strict: boolean,
  calls?: CallsResult,
): CheckResult {
  const positionAt = positionsIn(text);
  const decision = policy && question ? toDecision(policy, question) : null;
  const passes = policy && decision?.allowed !== false && !(strict && problems.length > 0);
  return {
    status: passes && (!calls || callsPass(calls, strict)) ? "success" : "failed",
    file,
    valid: policy !== undefined,
    problems: problems.map(({ severity, code, message, offset }) => ({
      ...positionAt(offset),
      severity,
      code,
      message,
    })),
    truncated,
    decision,
    calls,
  };
}

export function toLines({ file, valid, problems, truncated, decision, calls }: CheckResult): string[] {
  const place = (at: Position | null): string => (at ? `${file}:${at.line}:${at.column}` : file);
  const lines = problems.map((each) => `${place(each)}: ${each.severity}: ${each.message} [${each.code}]`);
  if (truncated) lines.push(`${file}: there are more problems than these ${problems.length}.`);
  if (decision) {
    const { method, resource, item, allowed, reason, rule, caveat } = decision;
    const call = `${method} ${resource}${item === null ? "" : ` ${item}`}`;
    lines.push(
      `${place(rule)}: ${call} is ${allowed ? "allowed" : "blocked"} ${reason}. ${caveat ?? ""}`.trim(),
    );
  } else if (valid) {
    lines.push(`${file}: valid${problems.length > 0 ? `, with ${plural(problems.length, "warning")}` : ""}.`);
  } else {
    lines.push(`${file}: not valid.`);
  }
  return calls ? [...lines, ...callsLines(calls)] : lines;
}
