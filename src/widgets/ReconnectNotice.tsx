import { Unplug } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Notice } from "../components/Notice.tsx";
import { recheckWorkTree } from "../queries/bridge.ts";

/** Tells the user how to reconnect the page to their work tree. Show it while `isDisconnected` is true. */
export function ReconnectNotice(): ReactNode {
  useEffect(() => {
    // The user usually opens the printed address in another tab. That sets a cookie which this tab shares, so
    // check again whenever this tab gets the focus.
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
