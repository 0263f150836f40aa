import { CloudOff, HardDrive, Lock } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../components/Button.tsx";
import { lazyPanel } from "../components/lazyPanel.tsx";
import { Notice } from "../components/Notice.tsx";
import { useStore } from "../components/useStore.ts";
import { outage } from "../queries/health.ts";
import { describeProblem } from "../queries/problem.ts";
import { checkSession, sessionState } from "../queries/session.ts";
import { storageFailed } from "../queries/storage.ts";
import { waitingFor } from "../queries/unsent/waitingFor.ts";

const SignInAgainDialog = lazyPanel(
  "the sign-in form",
  async () => (await import("../features/login/SignInAgainDialog.tsx")).SignInAgainDialog,
);

function SignedOut(): ReactNode {
  const [isDialogOpen, setAsking] = useState(false);
  const signIn = (
    <Button small variant="primary" onClick={() => setAsking(true)}>
      Sign in again
    </Button>
  );
  return (
    <>
      <Notice banner tone="warn" icon={<Lock />} actions={signIn}>
        Your session has ended. What you write is kept, and is sent once you sign in.
      </Notice>
      {isDialogOpen && <SignInAgainDialog onClose={() => setAsking(false)} />}
    </>
  );
}

async function tryNow(): Promise<void> {
  await checkSession();
  const { outbox } = await import("../queries/unsent/outbox.ts");
  await outbox.flush();
}

/** Banners, on every page, for problems with the connection, the session or the browser's storage. */
export function StatusBanners(): ReactNode {
  const [latestFailure, writeFailure] = [useStore(outage), useStore(waitingFor)];
  // A successful read clears `outage`, but writes may still be failing.
  const problem = latestFailure ?? writeFailure;
  const expired = useStore(sessionState) === "expired";
  const retry = (
    <Button small onClick={() => tryNow().catch(() => {})}>
      Try now
    </Button>
  );
  return (
    <>
      {expired && <SignedOut />}
      {problem !== undefined && (
        <Notice banner tone="warn" icon={<CloudOff />} actions={retry}>
          {describeProblem(problem)} You can keep reading and writing: nothing is lost, and what you save is
          sent later.
        </Notice>
      )}
      {useStore(storageFailed) && (
        <Notice banner tone="warn" icon={<HardDrive />}>
          This browser's storage is full or turned off. Save what you write before you close or reload the
          tab.
        </Notice>
      )}
    </>
  );
}
