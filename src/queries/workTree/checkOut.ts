import type { ReviewRequest } from "../../api/index.ts";
import { checkRepository } from "../../workflows/land/plan.ts";
import { describeCheckout, planCheckout } from "../../workflows/patch/checkout.ts";
import { chooseDiff } from "../../workflows/patch/chooseDiff.ts";
import type { CheckoutResult } from "../../workflows/patch/patcher.ts";
import { type BridgedInfo, callBridge } from "../bridge.ts";
import { queryClient } from "../client.ts";
import { postDefaultsQuery } from "../post/sources.ts";
import { server } from "../server.ts";

export interface CheckoutOutcome {
  description: string;
  warnings: string[];
}

/** Puts a revision on a new branch of the work tree. */
export async function checkOut(
  tree: BridgedInfo,
  request: ReviewRequest,
  { revision, branch }: { revision: number; branch: string },
): Promise<CheckoutOutcome> {
  const { repository } = await queryClient.fetchQuery(postDefaultsQuery(tree));
  const [{ job, warnings }, doubts] = await Promise.all([
    chooseDiff(server, request.id, { revision }).then((chosen) => planCheckout(server, chosen, { branch })),
    checkRepository(server, request, tree, repository),
  ]);
  const result = await callBridge<CheckoutResult>("checkOut", job);
  void queryClient.invalidateQueries({ queryKey: ["workTree"] });
  return {
    description: describeCheckout(job, result),
    warnings: [...warnings, ...doubts, ...result.warnings],
  };
}
