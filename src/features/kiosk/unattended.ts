// Hooks for a display that nobody operates: keep the screen on, load new builds and hide the controls.

import { useEffect, useState } from "react";
import { MINUTE, SECOND } from "../../domain/time.ts";
import { startPoller, systemClock } from "../../sync/poller.ts";
import { linkToken, tokenFragment } from "./linkToken.ts";

const BUILD_CHECK_INTERVAL = 5 * MINUTE;
const POINTER_IDLE_DELAY = 3 * SECOND;

/** Keeps the screen from sleeping. Browsers allow this only over HTTPS or on localhost. */
export function useWakeLock(): void {
  useEffect(() => {
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    // The browser releases the lock whenever the page is hidden, so request it again.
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

/**
 * Identifies a build by its entry script, whose file name has a hash that changes when any part of the app
 * does.
 */
function buildOf(page: Document): string | null | undefined {
  return page.querySelector("script[type=module][src]")?.getAttribute("src");
}

async function isNewBuildServed(): Promise<boolean> {
  const response = await fetch(location.pathname, { cache: "no-store", signal: AbortSignal.timeout(MINUTE) });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  // A proxy may answer with an error or a sign-in page, which must not count as a new build.
  const isApp = response.ok && page.querySelector("meta[name=slipway-server]") !== null;
  return isApp && buildOf(page) !== buildOf(document);
}

/**
 * Reloads the page when a new build is deployed. Pass false during an outage, when a reload would lose the
 * data on screen.
 */
export function useNewBuild(enabled: boolean): void {
  useEffect(() => {
    if (!enabled) return;
    const poll = async (): Promise<void> => {
      if (!(await isNewBuildServed())) return;
      // Put the token back in the fragment, so that it survives the reload. This bypasses the router's
      // patched `replaceState`, which would remove the token again.
      const address = location.pathname + location.search + tokenFragment(linkToken.get());
      History.prototype.replaceState.call(history, history.state, "", address);
      location.reload();
    };
    return startPoller({ poll, interval: BUILD_CHECK_INTERVAL, clock: systemClock });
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
      timer = setTimeout(() => setActive(false), POINTER_IDLE_DELAY);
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
