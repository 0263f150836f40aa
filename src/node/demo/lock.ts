/** A lock is a file that holds its owner's process ID, so a new process can take over at once from one that was killed. */
import { mkdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import lockfile from "proper-lockfile";

const HEARTBEAT_MS = 5000;
const STALE_MS = 60_000;
const POLL_MS = 200;

/**
 * Options for the brief guard lock in `tryLock`. The retries last 20 s, which is longer than the lock library
 * takes to treat a killed process's lock as stale.
 */
const GUARD_OPTIONS = { realpath: false, retries: { retries: 1000, factor: 1, minTimeout: 20 } };

type Release = () => void;

function ownerOf(file: string): number {
  try {
    return Number(readFileSync(file, "utf8")) || Number.NaN;
  } catch {
    return Number.NaN;
  }
}

/** Process IDs get reused, so the owner must both exist and have touched the file recently. */
function isHeld(file: string): boolean {
  try {
    process.kill(ownerOf(file), 0);
    return Date.now() - statSync(file).mtimeMs < STALE_MS;
  } catch {
    return false;
  }
}

/** Takes the lock and returns the function that releases it. Undefined if another process holds it. */
export async function tryLock(file: string): Promise<Release | undefined> {
  mkdirSync(dirname(file), { recursive: true });
  // Without this guard, two processes could both find the lock stale and both take it. The guard cannot
  // simply replace our lock: a stale guard has the same race, so we hold it only for this moment.
  const releaseGuard = await lockfile.lock(file, GUARD_OPTIONS);
  try {
    if (isHeld(file)) return undefined;
    writeFileSync(file, String(process.pid));
  } finally {
    await releaseGuard();
  }
  const heartbeat = setInterval(() => utimes(file, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    // Another process may have taken over while this one was suspended.
    if (ownerOf(file) === process.pid) rmSync(file, { force: true });
  };
}

export async function waitForLock(file: string, onWait: () => void, signal?: AbortSignal): Promise<Release> {
  for (;;) {
    const release = await tryLock(file);
    if (release) return release;
    onWait();
    await sleep(POLL_MS, undefined, { signal });
  }
}
