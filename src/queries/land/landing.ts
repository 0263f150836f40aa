import { keepPreviousData, queryOptions, skipToken } from "@tanstack/react-query";
import { explainError } from "../../workflows/explainError.ts";
import type { LandResult, Survey } from "../../workflows/land/lander.ts";
import type { LandOptions, LandSettings } from "../../workflows/land/options.ts";
import {
  checkOptions,
  checkRepository,
  dryRunLanding,
  type FetchedStack,
  fetchStack,
  type LandPlan,
  planLanding,
} from "../../workflows/land/plan.ts";
import { type LandOutcome, runLanding } from "../../workflows/land/run.ts";
import { confirmStack, loadStack } from "../../workflows/land/stack.ts";
import type { Branch, WorkTreeInfo } from "../../workflows/workTree.ts";
import { bridgedWorkTree, callBridge, workTreeQuery } from "../bridge.ts";
import { queryClient } from "../client.ts";
import { refreshRequest } from "../request.ts";
import { server } from "../server.ts";
import { me } from "../session.ts";
import { bridgedLander } from "./bridgedLander.ts";

/** A plan must reflect the current state, so nothing is cached after the dialog closes. */
const uncached = {
  gcTime: 0,
  staleTime: 0,
  retry: false,
  refetchOnReconnect: false,
  structuralSharing: false,
};

export interface LandWorkTree {
  info: WorkTreeInfo;
  settings: LandSettings;
  branches: Branch[];
}

/** The work tree behind this page, or null if there is none or it does not support landing. */
export const landWorkTreeQuery = () =>
  queryOptions({
    queryKey: ["land", "place"],
    queryFn: async (): Promise<LandWorkTree | null> => {
      const info = await queryClient.fetchQuery(workTreeQuery());
      if (!info) return null;
      const [settings, branches = []] = await Promise.all([
        callBridge<LandSettings | null>("landSettings"),
        bridgedWorkTree(info).branches?.(),
      ]);
      return settings && { info, settings, branches };
    },
    ...uncached,
  });

export const stackQuery = ({ info, settings }: LandWorkTree, { requestId, recursive }: LandOptions) =>
  queryOptions({
    queryKey: ["land", "stack", requestId, recursive],
    queryFn: async (): Promise<FetchedStack> => {
      const stack = await loadStack(server, requestId, recursive);
      const [fetched, warnings] = await Promise.all([
        fetchStack(server, stack, { username: me(), excludePatterns: settings.excludePatterns }, () => true),
        checkRepository(server, stack.target.request, info, settings.repository),
      ]);
      return { ...fetched, warnings: [...fetched.warnings, ...warnings] };
    },
    ...uncached,
  });

/** What a dry run found, with the stack and the options that it tried. */
export interface DryRun {
  fetched: FetchedStack;
  options: LandOptions;
  survey: Survey;
  result?: LandResult;
  /** Why the commits could not be made, such as a conflict. The plan can still be shown. */
  problem?: string;
}

export const dryRunQuery = (fetched: FetchedStack | undefined, options: LandOptions) => {
  const { destination, source, squash, push } = options;
  const diffs = fetched?.items.map(({ diff }) => diff.id);
  return queryOptions({
    queryKey: ["land", "dryRun", diffs, destination, source, squash, push],
    queryFn: !fetched
      ? skipToken
      : async ({ signal }): Promise<DryRun> => {
          checkOptions(options);
          const survey = await bridgedLander.survey({ destination, source, push });
          const plan = planLanding(fetched, survey, { ...options, allowUnreviewed: true });
          const found = await dryRunLanding(bridgedLander, plan, signal).then(
            (result) => ({ result }),
            (error) => ({ problem: explainError(error) }),
          );
          return { fetched, options, survey, ...found };
        },
    placeholderData: keepPreviousData,
    ...uncached,
  });
};

/** If this throws, the landing did not start or changed nothing. */
export async function land(
  fetched: FetchedStack,
  plan: LandPlan,
  onStep: (index: number) => void,
): Promise<LandOutcome> {
  await confirmStack(server, fetched);
  const outcome = await runLanding(server, bridgedLander, plan, { onStep });
  if (plan.options.close) for (const { request } of plan.changes) void refreshRequest(request.id);
  void queryClient.invalidateQueries({ queryKey: ["workTree"] });
  return outcome;
}
