import type { ReactNode } from "react";
import { Dialog } from "../../components/Dialog.tsx";
import { queryClient } from "../../queries/client.ts";
import { SignInForm } from "./SignInForm.tsx";

/** Signs in over the current page, after a session has ended. */
export function SignInAgainDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Sign in again" onClose={onClose}>
      <SignInForm
        onSignedIn={(sameUser) => (sameUser ? queryClient.invalidateQueries() : location.reload())}
      />
    </Dialog>
  );
}
