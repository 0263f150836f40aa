import { ApiError, ErrorCode, HttpError, NetworkError } from "../api/index.ts";

function wait(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} seconds` : `${Math.ceil(seconds / 60)} minutes`;
}

/** How Chromium, Firefox and Safari word a failed `import()`. It has no error class of its own. */
const SCRIPT_FAILURE = /dynamically imported module|Importing a module script failed/;

/** A failure in words for the user: the cause, and what to do. */
export function describeProblem(error: unknown): string {
  if (error instanceof NetworkError) return "Review Board cannot be reached. Check your connection.";
  if (error instanceof TypeError && SCRIPT_FAILURE.test(error.message)) {
    return "One of Slipway's scripts could not be loaded. Check your connection, then reload.";
  }
  if (error instanceof HttpError && error.status === 429) {
    const when = error.retryAfter ? `in ${wait(error.retryAfter)}` : "later";
    return `Review Board's limit on calls is used up. It accepts more ${when}.`;
  }
  if (!(error instanceof ApiError)) return error instanceof Error ? error.message : String(error);
  if (error.code === ErrorCode.notLoggedIn) return "You are not signed in. Sign in to go on.";
  if (error.code === ErrorCode.readOnly) return "Review Board is read-only for now, and accepts no changes.";
  if (error.code === ErrorCode.permissionDenied) {
    return "Your account, or the API token that you signed in with, lacks the permission for this.";
  }
  const fields = Object.entries(error.fields).map(([name, messages]) => `${name}: ${messages.join(", ")}`);
  return fields.length > 0 ? `The server refused ${fields.join("; ")}` : error.message;
}
