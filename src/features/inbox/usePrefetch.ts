import { useRouter } from "@tanstack/react-router";
import { useEffect, useRef } from "react";
import { canPrefetch } from "../../queries/budget.ts";

/** Longer than the pointer or the cursor takes to pass over a row. */
const DWELL = 200;

/** Tell the result which request the user is pointing at, if any. One that they dwell on is loaded ahead. */
export function usePrefetch(): (id?: number) => void {
  const router = useRouter();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (id) => {
    clearTimeout(timer.current);
    if (id === undefined) return;
    timer.current = setTimeout(() => {
      if (canPrefetch()) void router.preloadRoute({ to: "/r/$id/", params: { id: String(id) } });
    }, DWELL);
  };
}
