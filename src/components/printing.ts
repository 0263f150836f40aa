// Pages draw and load only what is in view. These hooks tell them when a printout needs everything.

import { flushSync } from "react-dom";
import { createStore } from "../domain/store.ts";
import { useStore } from "./useStore.ts";

const isPrinting = createStore(false);

/** True while the app's own Print command waits for the data that the printout needs. */
export const isLoadingToPrint = createStore(false);

/**
 * Call this once, at startup. The browser lays out the printout as soon as the `beforeprint` handlers return,
 * so React must render synchronously.
 */
export function watchPrinting(): void {
  const set = (value: boolean): void => flushSync(() => isPrinting.set(value));
  addEventListener("beforeprint", () => set(true));
  addEventListener("afterprint", () => set(false));
  // Safari can print without those events.
  matchMedia("print").addEventListener("change", ({ matches }) => set(matches));
}

export function useIsPrinting(): boolean {
  return useStore(isPrinting);
}
