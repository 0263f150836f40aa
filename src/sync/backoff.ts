import { HttpError } from "../api/index.ts";
import { HOUR, SECOND } from "../domain/time.ts";

/**
 * Milliseconds to wait after a failure: a pause that doubles from `first` up to `longest`, or more if the
 * server asks. `failures` counts the failures in a row before this one.
 */
export function backoff(failures: number, error: unknown, first = SECOND, longest = 30 * SECOND): number {
  const retryAfterSeconds = error instanceof HttpError ? error.retryAfter : undefined;
  // Wait an hour at most, since the server's limits are by the hour. A far longer pause would also overflow a
  // timer, which then fires at once.
  return Math.max(
    Math.min((retryAfterSeconds ?? 0) * SECOND, HOUR),
    Math.min(first * 2 ** failures, longest),
  );
}
