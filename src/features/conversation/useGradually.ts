import { startTransition, useEffect, useState } from "react";

/**
 * Which of `ids` to draw: the `urgent` one at once, and `step` more with each frame, in the order given. What has
 * been drawn stays. Keys and scrolling come first.
 */
export function useGradually(ids: number[], step: number, urgent?: number): ReadonlySet<number> {
  const [drawn] = useState(() => new Set<number>());
  const [room, setRoom] = useState(step);
  if (urgent !== undefined) drawn.add(urgent);
  for (const id of ids) if (drawn.size < room) drawn.add(id);
  // With room to spare, so that one that arrives later is drawn at once.
  const wanted = drawn.size + step;
  useEffect(() => {
    if (room >= wanted) return;
    const frame = requestAnimationFrame(() => startTransition(() => setRoom(wanted)));
    return () => cancelAnimationFrame(frame);
  }, [room, wanted]);
  return drawn;
}
