import { startTransition, useEffect, useState } from "react";

/** The start of a list, which grows by `step` with each frame until it is whole. Keys and scrolling come first. */
export function useGradually<T>(items: T[], step: number): T[] {
  const [count, setCount] = useState(step);
  // With room to spare, so that an item inserted later does not push the last one out for a frame.
  const isShort = count < items.length + step;
  useEffect(() => {
    if (!isShort) return;
    const frame = requestAnimationFrame(() => startTransition(() => setCount(count + step)));
    return () => cancelAnimationFrame(frame);
  }, [isShort, count, step]);
  return items.slice(0, count);
}
