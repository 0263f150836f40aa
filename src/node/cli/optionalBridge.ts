import { createBridge } from "../bridge/createBridge.ts";
import type { Bridge } from "../server/bridge.ts";
import { terminalText } from "./terminalText.ts";

/** The bridge to the work tree, if there is a usable one. A failure is only a warning: reviewing works without it. */
export function optionalBridge(cwd: string): Promise<Bridge | undefined> {
  return createBridge({ cwd }).catch((error: Error) => {
    console.error(`Warning: posting and landing are off. ${terminalText(error.message)}`);
    return undefined;
  });
}
