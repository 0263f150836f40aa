/** Opens a work tree through RBTools, without letting its absence stop what needs no work tree. */
import type { WorkTree } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { RbtoolsMissing } from "./diffMaker.ts";
import { NoWorkTree, type Wanted } from "./findWorkTree.ts";
import { openRbtools } from "./openRbtools.ts";

/** For a system that is known to be there. If it cannot be used, the error comes when it is first asked something. */
export function openOther(options: DriverOptions, wanted: Wanted): Promise<WorkTree> {
  return openRbtools(options, wanted).catch((error: unknown) => {
    const fail = (): Promise<never> => Promise.reject(error);
    return { describe: fail, resolve: fail, diff: fail };
  });
}

/** For systems whose program is installed, but which may have no work tree here. */
export function openIfFound(options: DriverOptions, wanted: Wanted): Promise<WorkTree | undefined> {
  return openRbtools(options, wanted).catch((error: unknown) => {
    if (error instanceof RbtoolsMissing || error instanceof NoWorkTree) return undefined;
    throw error;
  });
}
