import { HttpError } from "../../api/index.ts";
import { MINUTE, SECOND } from "../../domain/time.ts";
import { backoff } from "../../sync/backoff.ts";
import { isReadOnly } from "../../sync/temporaryError.ts";

/** Milliseconds until the next try: `usual`, or as little as `shortest` after a sign that the server is back. */
export interface RetryPause {
  usual: number;
  shortest: number;
}

export function retryPause(earlierFailures: number, error: unknown): RetryPause {
  // Read-only mode lasts minutes or hours, and each try spends calls from the hour's allowance.
  const [first, longest] = isReadOnly(error) ? [15 * SECOND, 5 * MINUTE] : [SECOND, MINUTE];
  const usual = backoff(earlierFailures, error, first, longest);
  // Never shorten the pause on a read-only site, where successful reads prove nothing, or if the server sent
  // Retry-After.
  const isFixed = isReadOnly(error) || (error instanceof HttpError && error.retryAfter !== undefined);
  return { usual, shortest: isFixed ? usual : usual / 4 };
}
