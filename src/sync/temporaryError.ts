import { ApiError, ErrorCode, hasStatus, isTransient } from "../api/index.ts";

/**
 * True if the failure is not about the thing requested: the server is down, busy or read-only, or the session
 * has ended. Never cache such a failure, or switch to a fallback because of it. A 500 is not temporary:
 * Review Board returns it every time for data that it cannot handle.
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
