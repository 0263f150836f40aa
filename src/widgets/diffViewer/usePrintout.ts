import { useEffect, useEffectEvent, useMemo } from "react";
import { isLoadingToPrint, useIsPrinting } from "../../components/printing.ts";
import { useStore } from "../../components/useStore.ts";
import { type Printout, printout } from "../../domain/diff/printout.ts";
import type { Host } from "./host.ts";
import type { Rows } from "./useRows.ts";

/** While the page is being printed, returns the rows to draw in place of those in view. */
export function usePrintout({ unfolded, folded }: Rows, host: Host): Printout | undefined {
  const [isPrinting, isAboutToPrint] = [useIsPrinting(), useStore(isLoadingToPrint)];
  const loadFiles = useEffectEvent((): void =>
    host.onReading?.(printout(unfolded(), folded).files.flatMap(([header]) => header?.file.key ?? [])),
  );
  useEffect(() => {
    if (isAboutToPrint) loadFiles();
  }, [isAboutToPrint]);
  return useMemo(
    () => (isPrinting ? printout(unfolded(), folded) : undefined),
    [isPrinting, unfolded, folded],
  );
}
