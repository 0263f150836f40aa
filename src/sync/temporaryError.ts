import { ApiError, ErrorCode, hasStatus, isTransient } from "../api/index.ts";

/**
 * True where a failure says nothing about what was asked for: the server is down, busy or read-only, or the
 * session has ended. Such a failure must never be kept as an answer, or choose a fallback.
 * A 500 does not count: Review Board answers it every time for what it cannot handle.
 */
export function isTemporary(error: unknown): boolean {
  return hasStatus(error, 401) || (isTransient(error) && !hasStatus(error, 500));
}

/** For `catch`: turns a lasting failure into undefined, and lets a temporary one through. */
export function ignoreUnlessTemporary(error: unknown): undefined {
  if (isTemporary(error)) throw error;
}

/** An administrator has put the site into read-only mode, as for an upgrade. Reading still works. */
export function isReadOnly(error: unknown): boolean {
  return error instanceof ApiError && error.code === ErrorCode.readOnly;
}
