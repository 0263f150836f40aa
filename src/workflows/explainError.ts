import { ApiError, hasStatus } from "../api/index.ts";

/** An error as one message, with what the server or the network gave as its reason. */
export function explainError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (!(error instanceof ApiError)) return [error.message, rootCause(error.cause)].filter(Boolean).join(" ");

  const { file, revision, reason, linenum } = error.payload;
  const details = [
    ...(file ? [`${file} at revision ${revision}`] : []),
    ...(reason ? [String(reason)] : []),
    ...(linenum ? [`line ${linenum}`] : []),
    ...Object.entries(error.fields).map(([name, problems]) => `${name}: ${problems.join(", ")}`),
    ...(error.retryAfter ? [`try again in ${Math.ceil(error.retryAfter / 60)} min`] : []),
  ];
  return `${error.message.replace(/[.\s]+$/, "")}${details.length > 0 ? ` (${details.join("; ")})` : ""}.`;
}

/** A `catch` handler for loading a review request. It says which request is missing or private. */
export function explainUnreadable(id: number): (error: unknown) => never {
  return (error) => {
    if (hasStatus(error, 404)) throw new Error(`There is no review request #${id}.`);
    if (hasStatus(error, 401)) throw new Error(`Sign in to see review request #${id}.`);
    throw hasStatus(error, 403) ? new Error(`You may not see review request #${id}.`) : error;
  };
}

function rootCause(cause: unknown): string | undefined {
  if (!(cause instanceof Error)) return undefined;
  const inner = cause instanceof AggregateError ? cause.errors[0] : cause.cause;
  return rootCause(inner) ?? `(${cause.message.trim()})`;
}
