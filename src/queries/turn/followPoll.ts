import { POLL_INTERVAL, type PollResult } from "../../sync/sharedPoll.ts";
import { queryClient } from "../client.ts";
import { tally } from "./tally.ts";

/** Called in the one tab that has polled. It makes no call, and loads no code, unless there is news. */
export function followPoll(result: PollResult): void {
  const before = tally.get();
  if (!before || !(result.rows.length || before.isOutdated)) return;
  const isInboxFresh =
    Math.abs(Date.now() - before.readAt) < POLL_INTERVAL ||
    queryClient.isFetching({ queryKey: ["inbox", "open"] }) > 0;
  if (!result.exhaustive && isInboxFresh) return;
  import("./updateTally.ts")
    .then(({ updateTally }) => updateTally(result, before))
    .catch(() => tally.set({ ...(tally.get() ?? before), isOutdated: true }));
}
