import { type RefObject, useEffect } from "react";

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -60, ArrowRight: 60 };
/**
 * After a flick, the code keeps scrolling as far as the finger would have moved in this many milliseconds.
 */
const GLIDE_TIME = 200;
/** A finger that rests for this many milliseconds before it lifts has not flicked. */
const REST_TIME = 80;

/** Threads and editors do not move with the code. */
function isInThread(event: Event): boolean {
  return (event.target as Element).closest("article, fieldset") !== null;
}

/**
 * The code is scrolled sideways by a separate scroll bar, `bar`. This hook forwards the wheel, the arrow keys
 * and swipes from the code to that bar.
 */
export function useSideGestures(
  scroller: RefObject<HTMLElement | null>,
  bar: RefObject<HTMLElement | null>,
): void {
  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const listening = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ): void => element.addEventListener(name, listener, { passive: true, signal: listening.signal });

    on("wheel", ({ deltaX, deltaY, shiftKey }) =>
      bar.current?.scrollBy(deltaX || (shiftKey ? deltaY : 0), 0),
    );
    on("keydown", (event) => {
      const step = ARROW_STEPS[event.key];
      const modified = event.shiftKey || event.altKey || event.ctrlKey || event.metaKey;
      if (step && !modified && !isInThread(event)) bar.current?.scrollBy(step, 0);
    });

    // The browser cancels the pointer when it treats a swipe as vertical scrolling or zooming.
    let finger: { x: number; time: number; speed: number } | undefined;
    on("pointerdown", (event) => {
      const swipes = event.pointerType === "touch" && event.isPrimary && !isInThread(event);
      finger = swipes ? { x: event.clientX, time: event.timeStamp, speed: 0 } : undefined;
    });
    on("pointermove", ({ clientX, timeStamp }) => {
      if (!finger) return;
      const distance = finger.x - clientX;
      bar.current?.scrollBy(distance, 0);
      finger = { x: clientX, time: timeStamp, speed: distance / Math.max(8, timeStamp - finger.time) };
    });
    on("pointerup", ({ timeStamp }) => {
      if (finger && timeStamp - finger.time < REST_TIME)
        bar.current?.scrollBy({ left: finger.speed * GLIDE_TIME, behavior: "smooth" });
      finger = undefined;
    });
    on("pointercancel", () => {
      finger = undefined;
    });

    return () => {
      listening.abort();
      element.style.removeProperty("--scrolled");
    };
  }, [scroller, bar]);
}
