import { createBridge } from "../bridge/createBridge.ts";
import type { Bridge } from "../server/bridge.ts";
import { terminalText } from "./terminalText.ts";

/**
 * Creates the bridge, through which the page uses the work tree, if there is a usable work tree. A failure is
 * only a warning: reviewing works without it.
 */
export function optionalBridge(cwd: string): Promise<Bridge | undefined> {
  return createBridge({ cwd }).catch((error: Error) => {
    console.error(`Warning: posting and landing are off. ${terminalText(error.message)}`);
    return undefined;
  });
}
