import type { LatestCheck } from "./latestChecks.ts";

/**
 * Whether the server would start a check, and what to call that. It retries one that broke or timed out if its service
 * allows that, and never one that simply failed.
 */
export function runLabel({ state, extra_data, isOutdated }: LatestCheck): "Run" | "Retry" | undefined {
  if (isOutdated) return undefined;
  if (state === "not-yet-run") return "Run";
  return (state === "error" || state === "timed-out") && extra_data?.can_retry ? "Retry" : undefined;
}
