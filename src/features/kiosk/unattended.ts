import { useEffect, useState } from "react";
import { MINUTE, SECOND } from "../../domain/time.ts";
import { startPoller, systemClock } from "../../sync/poller.ts";
import { linkToken, tokenFragment } from "./linkToken.ts";

const BUILD_CHECK = 5 * MINUTE;
const POINTER_REST = 3 * SECOND;

/** Keeps the screen on, where the browser allows: it takes HTTPS or this machine's own address. */
export function useWakeLock(): void {
  useEffect(() => {
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    // The browser lets go of the lock whenever the page is hidden.
    const request = (): void => {
      if (!document.hidden) lock = navigator.wakeLock?.request("screen").catch(() => undefined);
    };
    request();
    document.addEventListener("visibilitychange", request);
    return () => {
      document.removeEventListener("visibilitychange", request);
      void lock?.then((sentinel) => sentinel?.release());
    };
  }, []);
}

/** A build is known by its entry script, whose name holds a hash of all the rest. */
function buildOf(page: Document): string | null | undefined {
  return page.querySelector("script[type=module][src]")?.getAttribute("src");
}

async function isNewBuildServed(): Promise<boolean> {
  const response = await fetch(location.pathname, { cache: "no-store", signal: AbortSignal.timeout(MINUTE) });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  // A gateway's error or sign-in page is not a build.
  const isApp = response.ok && page.querySelector("meta[name=slipway-server]") !== null;
  return isApp && buildOf(page) !== buildOf(document);
}

/** Loads a new build when there is one. Pass false during an outage, when a reload would lose what is shown. */
export function useNewBuild(enabled: boolean): void {
  useEffect(() => {
    if (!enabled) return;
    const poll = async (): Promise<void> => {
      if (!(await isNewBuildServed())) return;
      // The next page gets the token as this one did. The router must not hear of it, or it would take it out.
      const address = location.pathname + location.search + tokenFragment(linkToken.get());
      History.prototype.replaceState.call(history, history.state, "", address);
      location.reload();
    };
    return startPoller({ poll, interval: BUILD_CHECK, clock: systemClock });
  }, [enabled]);
}

/** True for a moment after the pointer has moved. */
export function usePointerActive(): boolean {
  const [active, setActive] = useState(true);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const wake = (): void => {
      setActive(true);
      clearTimeout(timer);
      timer = setTimeout(() => setActive(false), POINTER_REST);
    };
    wake();
    const stopped = new AbortController();
    for (const event of ["pointermove", "pointerdown"])
      addEventListener(event, wake, { signal: stopped.signal });
    return () => {
      clearTimeout(timer);
      stopped.abort();
    };
  }, []);
  return active;
}
