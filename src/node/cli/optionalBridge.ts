import { createBridge } from "../bridge/createBridge.ts";
import type { Bridge } from "../server/bridge.ts";
import { terminalText } from "./terminalText.ts";

/** Reviewing needs no work tree, so one that we cannot use is only worth a warning. */
export function optionalBridge(cwd: string): Promise<Bridge | undefined> {
  return createBridge({ cwd }).catch((error: Error) => {
    console.error(`Warning: posting and landing are off. ${terminalText(error.message)}`);
    return undefined;
  });
}
