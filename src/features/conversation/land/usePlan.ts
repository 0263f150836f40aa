import { useQuery } from "@tanstack/react-query";
import { dryRunQuery, type LandWorkTree, stackQuery } from "../../../queries/land/landing.ts";
import { describeProblem } from "../../../queries/problem.ts";
import type { LandResult } from "../../../workflows/land/lander.ts";
import type { LandOptions } from "../../../workflows/land/options.ts";
import { type Fetched, type LandPlan, planLanding } from "../../../workflows/land/plan.ts";

export interface PlanState {
  /** While new options are being checked, the last plan stays, so that nothing jumps. */
  shown?: { fetched: Fetched; plan: LandPlan; result?: LandResult };
  isChecking: boolean;
  problem?: string;
  /** The files that would land though they differ from the reviewed diff. */
  unreviewed: string[];
  /** The plan on show is the one that the options ask for, and nothing stands in its way. */
  isReady: boolean;
  checkAgain: () => void;
}

export function usePlan(workTree: LandWorkTree, options: LandOptions): PlanState {
  const stack = useQuery(stackQuery(workTree, options));
  const dryRun = useQuery(dryRunQuery(stack.data, options));
  const error = stack.error ?? dryRun.error;
  const found = error ? undefined : dryRun.data;

  const fetched = stack.data && !dryRun.isPlaceholderData ? stack.data : found?.fetched;
  const isChecking = stack.isFetching || dryRun.isFetching;
  const problem = error ? describeProblem(error) : found?.problem;
  const unreviewed = [...new Set(found?.result?.changes.flatMap((change) => change.unreviewed))];

  // These options need no dry run, so they show at once.
  const { close, deleteBranch, recursive } = options;
  const allowUnreviewed = options.allowUnreviewed && unreviewed.length > 0;
  const shown = found &&
    fetched && {
      fetched,
      result: found.result,
      plan: planLanding(fetched, found.survey, {
        ...found.options,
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
