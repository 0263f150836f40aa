import { HttpError } from "../api/index.ts";
import { SECOND } from "../domain/time.ts";

/**
 * Milliseconds to wait after a failure: what the server asks for, or a pause that doubles from `first` up to
 * `longest`. `failures` counts the failures in a row before this one.
 */
export function backoff(failures: number, error: unknown, first = SECOND, longest = 30 * SECOND): number {
  const asked = error instanceof HttpError ? error.retryAfter : undefined;
  return asked ? asked * SECOND : Math.min(first * 2 ** failures, longest);
}
