import { GitMerge } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { lazyPanel } from "../../../components/lazyPanel.tsx";
import { useShortcuts } from "../../../components/shortcuts/useShortcuts.ts";
import type { RequestDetail } from "../../../queries/request.ts";

const LandDialog = lazyPanel("the Land dialog", async () => (await import("./LandDialog.tsx")).LandDialog);

interface LandButtonProps {
  request: RequestDetail;
  /**
   * If false, the button is less prominent. An approved request can still be landed, as it can from the
   * command line.
   */
  isReady: boolean;
}

/**
 * Keep this mounted when the request closes. The button disappears, but an open dialog must still show the
 * result.
 */
export function LandButton({ request, isReady }: LandButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isLandable = request.status === "pending" && request.approved && request.diffs.length > 0;
  useShortcuts({ "request.land": isLandable && (() => setOpen(true)) });
  return (
    <>
      {isLandable && (
        <Button
          variant={isReady ? "primary" : "default"}
          icon={<GitMerge />}
          shortcut="request.land"
          aria-haspopup="dialog"
          onPointerEnter={LandDialog.preload}
          onClick={() => setOpen(true)}
        >
          Land
        </Button>
      )}
      {isOpen && <LandDialog request={request} onClose={() => setOpen(false)} />}
    </>
  );
}
