import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Notice } from "../../../components/Notice.tsx";
import { Problem, Warnings } from "../../../widgets/problem/Problem.tsx";
import { landCommand } from "../../../workflows/land/options.ts";
import type { LandPlan } from "../../../workflows/land/plan.ts";
import { stepLabels } from "../../../workflows/land/run.ts";
import { Command } from "./Command.tsx";
import { Steps } from "./Steps.tsx";
import type { Landing } from "./useLanding.ts";

/** Shows a landing's steps as they run, and then its result. */
export function Progress({ plan, landing }: { plan: LandPlan; landing: Landing }): ReactNode {
  const { step, outcome, problem } = landing;
  const { destination, push } = plan.options;
  const labels = stepLabels(plan);
  const unfinished = outcome?.unfinished;
  const isDone = outcome && !unfinished;
  return (
    <>
      <Steps
        labels={labels}
        at={isDone ? labels.length : step}
        state={problem || unfinished ? "failed" : "running"}
      />
      <p aria-live="polite" className="visually-hidden">
        {!outcome && !problem && labels[step]}
      </p>
      {problem && <Problem text={problem} />}
      {outcome && (
        <Notice tone={isDone ? "good" : "neutral"} icon={<CircleCheck />}>
          {outcome.landed.map(({ request, commit }) => (
            <p key={request.id}>
              #{request.id} has landed on {destination} as <code>{commit.slice(0, 10)}</code>.
            </p>
          ))}
          {!push && <p>It is only in your clone until you push it.</p>}
        </Notice>
      )}
      <Warnings texts={outcome?.warnings ?? []} />
      {unfinished && (
        <>
          <Problem text={unfinished.problem} />
          <p>Fix the cause, then finish here or in a terminal. Nothing lands twice.</p>
          <Command text={landCommand(plan.options)} />
        </>
      )}
    </>
  );
}
