// Reading and posting a stack from the Post page, as `slipway post --stack` does.

import { queryOptions, skipToken, useMutation } from "@tanstack/react-query";
import { useRef, useState } from "react";
import type { Repository } from "../../api/index.ts";
import { checkStack } from "../../workflows/stack/check.ts";
import { describeEntry, planStack, type StackChoices, type StackPlan } from "../../workflows/stack/plan.ts";
import { type LocalStack, readStack } from "../../workflows/stack/readStack.ts";
import { runStack, type StackOutcome } from "../../workflows/stack/run.ts";
import { type Survey, surveyStack } from "../../workflows/stack/survey.ts";
import type { DiffOptions, RangeQuery } from "../../workflows/workTree.ts";
import { type BridgedInfo, bridgedWorkTree } from "../bridge.ts";
import { queryClient } from "../client.ts";
import { server } from "../server.ts";
import { me } from "../session.ts";
import { WORK_TREE_OPTIONS } from "./sources.ts";
import { type Progress, useWarningOnLeaving } from "./usePosting.ts";

/** What tells one reading of the work tree from another. A commit's ID stands for its content. */
function versionOf({ commits, ...rest }: LocalStack): string {
  return JSON.stringify([commits.map(({ id, fingerprint }) => [id, fingerprint]), rest]);
}

export const localStackQuery = (tree: BridgedInfo, query: RangeQuery, options: DiffOptions) =>
  queryOptions({
    queryKey: ["workTree", "stack", query, options],
    async queryFn({ client, queryKey }): Promise<LocalStack> {
      const local = await readStack(bridgedWorkTree(tree), query, options);
      // Keep the old value if nothing changed, so that the viewer keeps its scroll position.
      const shown = client.getQueryData<LocalStack>(queryKey);
      return shown && versionOf(shown) === versionOf(local) ? shown : local;
    },
    ...WORK_TREE_OPTIONS,
  });

function survey(tree: BridgedInfo, local: LocalStack, repository: Repository): Promise<Survey> {
  return surveyStack(server, bridgedWorkTree(tree), local, {
    username: me() ?? "",
    repositoryId: repository.id,
  });
}

export const surveyQuery = (tree: BridgedInfo, local?: LocalStack, repository?: Repository) =>
  queryOptions({
    queryKey: ["post", "stack", repository?.id, local && versionOf(local)],
    queryFn: local && repository ? () => survey(tree, local, repository) : skipToken,
    gcTime: 0,
    retry: false,
  });

export interface StackJob {
  tree: BridgedInfo;
  repository: Repository;
  /** The survey that the user has seen the plan of. */
  shown: Survey;
  choices: StackChoices;
}

export type PostedStack = StackOutcome & { plan: StackPlan };

export interface StackPosting {
  start(job: StackJob, onPosted: () => void): void;
  cancel(): void;
  /** Forgets the outcome. */
  reset(): void;
  /** Present while a post is under way. */
  progress?: Progress;
  outcome?: PostedStack;
  error: Error | null;
}

function outline({ entries }: StackPlan): string {
  return entries.map((entry) => `${entry.target?.id} ${describeEntry(entry)}`).join();
}

export function useStackPosting(): StackPosting {
  const [progress, setProgress] = useState<Progress>();
  const controller = useRef<AbortController>(undefined);

  const { mutate, reset, isPending, data, error } = useMutation({
    async mutationFn({ tree, repository, shown, choices }: StackJob) {
      controller.current = new AbortController();
      setProgress({ steps: ["Check the stack with the server"], current: 0 });
      // Look again. A draft may have been started elsewhere, and a failed post must not discard it.
      const plan = planStack(await survey(tree, shown.local, repository), choices);
      if (outline(plan) !== outline(planStack(shown, choices)))
        throw new Error("The requests have changed on the server. Look at the new plan, then post again.");

      const { readFile } = bridgedWorkTree(tree);
      const checked = await checkStack(server, plan, { repository, username: me() ?? "", readFile });
      const steps = plan.entries.map(({ commit }) => `Post ${commit.summary}`);
      const outcome = await runStack(server, checked, {
        signal: controller.current.signal,
        onStep: (current) => setProgress({ steps, current }),
      });
      if (outcome.problem) throw new Error(outcome.problem);
      return { ...outcome, plan, warnings: [...checked.warnings, ...outcome.warnings] };
    },
    async onSettled(outcome) {
      for (const name of ["request", "inbox"])
        void queryClient.invalidateQueries({ queryKey: [name], refetchType: "none" });
      // After a failure, the plan shows what is left to do.
      await queryClient.invalidateQueries({
        queryKey: ["post", "stack"],
        refetchType: outcome ? "none" : "active",
      });
    },
  });
  useWarningOnLeaving(isPending);

  return {
    start: (job, onSuccess) => mutate(job, { onSuccess }),
    cancel: () => controller.current?.abort(new Error("Cancelled.")),
    reset,
    progress: isPending ? progress : undefined,
    outcome: data,
    error,
  };
}
