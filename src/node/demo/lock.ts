import { linkSync, mkdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const HEARTBEAT_MS = 5000;
const STALE_MS = 60_000;
const POLL_MS = 200;

/** A holder that was killed leaves its file, and its process id may be reused: so it must also be touching the file. */
function isHeld(file: string): boolean {
  try {
    process.kill(Number(readFileSync(file, "utf8")) || Number.NaN, 0);
    return Date.now() - statSync(file).mtimeMs < STALE_MS;
  } catch {
    return false;
  }
}

/** Linking makes the file appear with its content, and for only one of those who try. */
function claim(file: string): boolean {
  const offer = `${file}.${process.pid}`;
  writeFileSync(offer, String(process.pid));
  try {
    linkSync(offer, file);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  } finally {
    rmSync(offer);
  }
}

/** Takes the lock and gives the function that releases it, or nothing if another process holds it. */
export function tryLock(file: string): (() => void) | undefined {
  mkdirSync(dirname(file), { recursive: true });
  if (!claim(file)) {
    if (isHeld(file)) return undefined;
    rmSync(file, { force: true });
    if (!claim(file)) return undefined;
  }
  const heartbeat = setInterval(() => utimes(file, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(file, { force: true });
  };
}

export async function waitForLock(
  file: string,
  onWait: () => void,
  signal?: AbortSignal,
): Promise<() => void> {
  for (;;) {
    const release = tryLock(file);
    if (release) return release;
    onWait();
    await sleep(POLL_MS, undefined, { signal });
  }
}
