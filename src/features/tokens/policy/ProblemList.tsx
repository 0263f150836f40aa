import { CircleCheck, CircleX, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../../components/Button.tsx";
import type { Report } from "../../../domain/policy/check.ts";
import { positionsIn, type Span } from "../../../domain/policy/json.ts";
import { plural } from "../../../domain/text/plural.ts";
import styles from "./PolicyEditor.module.css";

interface ProblemListProps {
  text: string;
  report: Report;
  onReveal: (span: Span) => void;
  onChange: (text: string) => void;
}

function verdict({ policy, problems, truncated }: Report): string {
  const more = truncated ? " There are more problems than are listed." : "";
  const errors = problems.filter(({ severity }) => severity === "error").length;
  if (!policy) return `${plural(errors, "error")}, so it cannot be saved yet.${more}`;
  return problems.length > 0
    ? `Valid, with ${plural(problems.length, "warning")}.${more}`
    : "Valid, with no warnings.";
}

export function ProblemList({ text, report, onReveal, onChange }: ProblemListProps): ReactNode {
  const positionAt = positionsIn(text);
  const validTone = report.problems.length > 0 ? "warn" : "good";
  return (
    <div className={styles.problems}>
      <p role="status" data-tone={report.policy ? validTone : "bad"}>
        {report.policy ? <CircleCheck /> : <CircleX />}
        {verdict(report)}
      </p>
      <ul aria-label="Problems">
        {report.problems.map((problem) => {
          const { line, column } = positionAt(problem.offset);
          const isError = problem.severity === "error";
          return (
            <li key={`${problem.offset} ${problem.message}`} data-tone={isError ? "bad" : "warn"}>
              {isError ? (
                <CircleX role="img" aria-label="Error" />
              ) : (
                <TriangleAlert role="img" aria-label="Warning" />
              )}
              <button
                type="button"
                className={styles.place}
                title="Go there"
                onClick={() => onReveal(problem)}
              >
                {line}:{column}
              </button>
              <div>
                <p>{problem.message}</p>
                {problem.fixes.map(({ label, apply }) => (
                  <Button key={label} small onClick={() => onChange(apply())}>
                    {label}
                  </Button>
                ))}
              </div>
            </li>
          );
        })}
      </ul>
    </div>
  );
}
