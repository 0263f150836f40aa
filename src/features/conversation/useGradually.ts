import { startTransition, useEffect, useState } from "react";
import { isLoadingToPrint, useIsPrinting } from "../../components/printing.ts";
import { useStore } from "../../components/useStore.ts";

/**
 * Returns the `ids` to draw so far, so that a long page never blocks keys or scrolling. The `urgent` one is drawn at
 * once, and `step` more in each frame, in the order given. What has been drawn stays. Printing draws them all.
 */
export function useGradually(ids: number[], step: number, urgent?: number): ReadonlySet<number> {
  const [drawn] = useState(() => new Set<number>());
  const [limit, setRoom] = useState(step);
  const [isPrinting, isAboutToPrint] = [useIsPrinting(), useStore(isLoadingToPrint)];
  if (urgent !== undefined) drawn.add(urgent);
  for (const id of ids) if (drawn.size < limit || isPrinting || isAboutToPrint) drawn.add(id);
  // Allow more than is needed now, so that an ID that arrives later is drawn without waiting a frame.
  const nextLimit = drawn.size + step;
  useEffect(() => {
    if (limit >= nextLimit) return;
    const frame = requestAnimationFrame(() => startTransition(() => setRoom(nextLimit)));
    return () => cancelAnimationFrame(frame);
  }, [limit, nextLimit]);
  return drawn;
}
