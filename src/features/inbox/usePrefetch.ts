import { useRouter } from "@tanstack/react-router";
import { useEffect, useRef } from "react";
import { canPrefetch } from "../../queries/budget.ts";
import { requestLink } from "../../widgets/links.ts";

/** Long enough that merely passing over a row with the pointer or the cursor loads nothing. */
const HOVER_DELAY = 200;

/**
 * Returns a function to call with the request that the user is pointing at, or with nothing when they leave
 * it. A request that they stay on is prefetched.
 */
export function usePrefetch(): (id?: number) => void {
  const router = useRouter();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (id) => {
    clearTimeout(timer.current);
    if (id === undefined) return;
    timer.current = setTimeout(() => {
      if (canPrefetch()) void router.preloadRoute(requestLink(id));
    }, HOVER_DELAY);
  };
}
