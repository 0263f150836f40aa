// Publishes several parts with one e-mail, which the API cannot do.

import {
  HttpError,
  isTransient,
  NetworkError,
  type Reply,
  type ReviewBoardServer,
  type Transport,
} from "../../api/index.ts";
import { BATCH_PAGE, FULL_SESSION_CHECK } from "./batchProtocol.ts";
import type { PublishedPart, PublishPlan } from "./plan.ts";
import { saveShipIt, UnknownOutcome } from "./publisher.ts";

export interface BatchParts extends Pick<PublishPlan, "replies" | "review"> {
  draft: boolean;
  quietly: boolean;
}

/** Unless the status is "stopped", either everything is public or nothing is. */
export type BatchOutcome =
  | { status: "published" | "unavailable" | "unchangedDraft" }
  | { status: "stopped"; published: PublishedPart[]; cause: unknown };

export type PublishBatch = (parts: BatchParts) => Promise<BatchOutcome>;

/** The batch page has no error codes. The server does not translate this message. */
const UNCHANGED_DRAFT = "The draft has no modifications.";

/** What precedes the reason in an error. It names the part by an ID that means nothing to the user. */
const FAILED_PART = /^Failed to publish review( request)? \d+: (Error publishing: )?/;

/** Asks the server each time, since another tab or a wall may have replaced the session. */
async function isFullSession(server: ReviewBoardServer): Promise<boolean> {
  try {
    await server.link(server.url + FULL_SESSION_CHECK).bytes("application/json");
    return true;
  } catch (error) {
    if (isTransient(error)) throw error;
    return false;
  }
}

/** Resolves to false if the call did not reach the batch page. Throws unless everything was published. */
async function post(transport: Transport, url: string, batch: object): Promise<boolean> {
  const body = new URLSearchParams({ batch: JSON.stringify({ op: "publish", ...batch }) });
  const response = await transport(url, { method: "POST", body }).catch((cause) => {
    throw new NetworkError(cause);
  });
  const answer: { stat?: string; error?: unknown } | undefined = await response.json().catch(() => undefined);
  if (answer?.stat === "ok") return true;
  if (typeof answer?.error === "string") throw new Error(answer.error.replace(FAILED_PART, ""));
  // For example, an nginx configuration from an earlier release does not pass the address on.
  if ([401, 403, 404, 405].includes(response.status)) return false;
  throw new HttpError(`The server answered ${response.status}, without saying what it published.`, response);
}

export function createBatch(
  server: ReviewBoardServer,
  transport: Transport,
  requestId: number,
): PublishBatch {
  /** Reads which parts are public. The answer to a failed batch has only counts, and its `stat` can be wrong. */
  async function readPublished(draft: boolean, replies: Reply[], review?: Reply): Promise<PublishedPart[]> {
    const ifPublic = async ({ links }: Reply, part: PublishedPart): Promise<PublishedPart[]> =>
      (await server.link(links.self).find({ "only-fields": "public" }))?.public ? [part] : [];
    const ifDraftIsGone = async (): Promise<PublishedPart[]> =>
      (await server.at("review_request_draft", { review_request_id: requestId }).find()) ? [] : ["draft"];
    const found = await Promise.all([
      draft ? ifDraftIsGone() : [],
      ...replies.map((reply) => ifPublic(reply, "reply")),
      review ? ifPublic(review, "review") : [],
    ]);
    return found.flat();
  }

  return async ({ draft, replies, review, quietly }) => {
    if (!(await isFullSession(server))) return { status: "unavailable" };
    // The batch page also ignores that a site is read-only. So write through the API first, which does not.
    const saved = review && (await saveShipIt(server, requestId, review.saved, review.shipIt));
    if (!saved && replies[0]) await server.link(replies[0].links.self).update({});

    const reviews = [...replies, ...(saved ? [saved] : [])].map(({ id }) => id);
    const batch = { review_requests: draft ? [requestId] : [], reviews, trivial: quietly };
    try {
      return {
        status: (await post(transport, server.url + BATCH_PAGE, batch)) ? "published" : "unavailable",
      };
    } catch (cause) {
      if (draft && cause instanceof Error && cause.message === UNCHANGED_DRAFT)
        return { status: "unchangedDraft" };
      const unknown = new UnknownOutcome("The server's answer was lost.", { cause });
      const published = await readPublished(draft, replies, saved).catch(() => undefined);
      if (!published) return { status: "stopped", published: [], cause: unknown };
      if (published.length === reviews.length + Number(draft)) return { status: "published" };
      // If a gateway gave up waiting, the server may still be at work on the rest.
      const mayGoOn = published.length > 0 && isTransient(cause);
      return { status: "stopped", published, cause: mayGoOn ? unknown : cause };
    }
  };
}
