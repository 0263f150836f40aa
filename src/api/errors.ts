/** Common values of `ApiError.code`. */
export const ErrorCode = {
  doesNotExist: 100,
  permissionDenied: 101,
  notLoggedIn: 103,
  loginFailed: 104,
  invalidFormData: 105,
  rateLimited: 114,
  nothingToPublish: 211,
  readOnly: 233,
} as const;

/** The base class of the client's errors. A cancelled call throws its signal's reason instead. */
export class ClientError extends Error {
  override name = "ClientError";
}

/** No complete response arrived. A write may or may not have been saved. */
export class NetworkError extends ClientError {
  override name = "NetworkError";

  constructor(cause: unknown) {
    super("Review Board cannot be reached.", { cause });
  }
}

/** An unexpected response. Unless it is an `ApiError`, it came from something else, such as a gateway. */
export class HttpError extends ClientError {
  override name = "HttpError";
  readonly status: number;
  /** Seconds to wait before trying again, where the server says. */
  readonly retryAfter: number | undefined;

  constructor(message: string, response: Pick<Response, "status" | "headers">) {
    super(message);
    this.status = response.status;
    this.retryAfter = Number(response.headers.get("Retry-After")) || undefined;
  }
}

export interface ErrorPayload {
  err: { code: number; msg: string };
  fields?: Record<string, string | string[]>;
  [detail: string]: unknown;
}

/** The API refused the call. */
export class ApiError extends HttpError {
  override name = "ApiError";
  readonly code: number;
  /** What is wrong with each field that was sent. */
  readonly fields: Record<string, string[]>;
  /** The whole response body. Some errors add a file, a line or a reason. */
  readonly payload: ErrorPayload;

  constructor(payload: ErrorPayload, response: Pick<Response, "status" | "headers">) {
    super(payload.err.msg, response);
    this.code = payload.err.code;
    this.payload = payload;
    this.fields = Object.fromEntries(
      Object.entries(payload.fields ?? {}).map(([name, messages]) => [name, [messages].flat()]),
    );
  }
}

/** The server offers no link or URI template of that name here. */
export class MissingLinkError extends ClientError {
  override name = "MissingLinkError";
  readonly relation: string;

  constructor(relation: string, offered: string[]) {
    super(`The server offers no "${relation}" here. It offers: ${offered.join(", ") || "nothing"}.`);
    this.relation = relation;
  }
}

/** Whether an error is a response with the given HTTP status. */
export function hasStatus(error: unknown, status: number): error is HttpError {
  return error instanceof HttpError && error.status === status;
}

/** Whether the error is temporary, so that the same call may succeed later. */
export function isTransient(error: unknown): boolean {
  if (error instanceof NetworkError) return true;
  if (error instanceof ApiError) return [429, 502, 503, 504].includes(error.status);
  return error instanceof HttpError && (error.status < 400 || error.status === 429 || error.status >= 500);
}
