import { Unplug } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Notice } from "../components/Notice.tsx";
import { recheckWorkTree } from "../queries/bridge.ts";

/** Says how to get the work tree back. Show it while `isDisconnected` is true. */
export function ReconnectNotice(): ReactNode {
  useEffect(() => {
    // The address usually opens in another tab, whose cookie this one shares.
    void recheckWorkTree();
    addEventListener("focus", recheckWorkTree);
    return () => removeEventListener("focus", recheckWorkTree);
  }, []);
  return (
    <Notice tone="warn" icon={<Unplug />}>
      <b>Reconnect to your work tree.</b> Slipway is still running. In this browser, open the address that it
      printed in its terminal, including the <code>#bridge=…</code> part. Then come back here.
    </Notice>
  );
}
