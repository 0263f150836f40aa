// Runs a landing, and tracks its progress and its result.

import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { toast } from "../../../components/Toasts.tsx";
import { editedMessages, forgetMessages, messageKey } from "../../../queries/land/editedMessages.ts";
import { land } from "../../../queries/land/landing.ts";
import { describeProblem } from "../../../queries/problem.ts";
import { type FetchedStack, type LandPlan, withMessages } from "../../../workflows/land/plan.ts";
import type { LandOutcome } from "../../../workflows/land/run.ts";

export interface Attempt {
  fetched: FetchedStack;
  plan: LandPlan;
}

export interface Landing {
  /** Set from the start of a landing until it is dismissed. */
  attempt?: Attempt;
  step: number;
  outcome?: LandOutcome;
  /** Why nothing landed. */
  problem?: string;
  start: (attempt: Attempt) => void;
  dismiss: () => void;
}

export function useLanding(): Landing {
  const [step, setStep] = useState(0);
  const isMounted = useRef(true);
  useEffect(() => {
    isMounted.current = true;
    return () => {
      isMounted.current = false;
    };
  }, []);

  const { variables, data, error, mutate, reset } = useMutation({
    async mutationFn({ fetched, plan }: Attempt): Promise<LandOutcome> {
      const edits = editedMessages.get();
      const edited = withMessages(
        plan,
        (commit, planned, at) => edits[messageKey(planned, at)] ?? commit.message,
      );
      const outcome = await land(fetched, edited, setStep);
      forgetMessages(plan);
      return outcome;
    },
    // The landing continues if the dialog is closed, and then a toast reports the result.
    onSettled(outcome, failure, { plan }) {
      if (isMounted.current) return;
      const landed = `#${plan.options.requestId} has landed on ${plan.options.destination}.`;
      toast(
        outcome
          ? `${landed} ${outcome.unfinished?.problem ?? ""}`
          : `The landing stopped. ${describeProblem(failure)}`,
        { failed: !outcome || outcome.unfinished !== undefined },
      );
    },
  });
  return {
    attempt: variables,
    step,
    outcome: data,
    problem: error ? describeProblem(error) : undefined,
    start(attempt) {
      setStep(0);
      mutate(attempt);
    },
    dismiss: reset,
  };
}
