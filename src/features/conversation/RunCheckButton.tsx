import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { toast } from "../../components/Toasts.tsx";
import { runLabel } from "../../domain/review/checks.ts";
import type { LatestCheck } from "../../domain/review/latestChecks.ts";
import { runCheck } from "../../queries/requestActions.ts";
import { useAction } from "../../widgets/problem/useAction.ts";

export function RunCheckButton({ requestId, check }: { requestId: number; check: LatestCheck }): ReactNode {
  const running = useAction("The check was not started.", async () => {
    // The server only passes the word on. It is the check's service that starts it, if one is listening.
    const { state } = await runCheck(requestId, check);
    if (state === check.state)
      toast(`Review Board was asked to run ${check.summary}. It has not started yet.`);
  });
  const label = runLabel(check);
  return (
    label && (
      <Button small label={`${label} ${check.summary}`} disabled={running.busy} onClick={() => running.run()}>
        {label}
      </Button>
    )
  );
}
