// Plans a landing by doing a dry run with the chosen options.

import { useQuery } from "@tanstack/react-query";
import { dryRunQuery, type LandWorkTree, stackQuery } from "../../../queries/land/landing.ts";
import { describeProblem } from "../../../queries/problem.ts";
import type { LandResult } from "../../../workflows/land/lander.ts";
import type { LandOptions } from "../../../workflows/land/options.ts";
import { type FetchedStack, type LandPlan, planLanding } from "../../../workflows/land/plan.ts";

export interface PlanState {
  /**
   * The plan to show. The previous one stays while new options are checked, so that the dialog does not jump.
   */
  shown?: { fetched: FetchedStack; plan: LandPlan; result?: LandResult };
  isChecking: boolean;
  problem?: string;
  /** The files that would be landed although they differ from the reviewed diff. */
  unreviewed: string[];
  /** Whether the plan that is shown matches the current options, and nothing blocks it. */
  isReady: boolean;
  checkAgain: () => void;
}

export function usePlan(workTree: LandWorkTree, options: LandOptions): PlanState {
  const stack = useQuery(stackQuery(workTree, options));
  const dryRun = useQuery(dryRunQuery(stack.data, options));
  const error = stack.error ?? dryRun.error;
  const dryRunData = error ? undefined : dryRun.data;

  const fetched = stack.data && !dryRun.isPlaceholderData ? stack.data : dryRunData?.fetched;
  const isChecking = stack.isFetching || dryRun.isFetching;
  const problem = error ? describeProblem(error) : dryRunData?.problem;
  const unreviewed = [...new Set(dryRunData?.result?.changes.flatMap((change) => change.unreviewed))];

  // These options do not affect the dry run, so the plan can reflect them immediately.
  const { close, deleteBranch, recursive } = options;
  const allowUnreviewed = options.allowUnreviewed && unreviewed.length > 0;
  const shown = dryRunData &&
    fetched && {
      fetched,
      result: dryRunData.result,
      plan: planLanding(fetched, dryRunData.survey, {
        ...dryRunData.options,
        close,
        deleteBranch,
        recursive,
        allowUnreviewed,
      }),
    };
  return {
    shown,
    isChecking,
    problem,
    unreviewed,
    isReady: !!shown && !isChecking && !problem && (unreviewed.length === 0 || allowUnreviewed),
    checkAgain: () => void Promise.all([stack.refetch(), stack.data && dryRun.refetch()]),
  };
}
