import {
  ApiError,
  ErrorCode,
  type ExtraData,
  type Form,
  isTransient,
  type Reply,
  type ReviewBoardServer,
} from "../../api/index.ts";

/** The calls that make things public on one request. Each is made once, and never retried. */
export interface Publisher {
  /** False where the server finds no change in the draft, and so leaves it unpublished. */
  publishDraft: (quietly: boolean) => Promise<boolean>;
  discardDraft: () => Promise<void>;
  /** Writes straight to the request, which is public at once. Null removes a key. */
  writeExtraData: (values: ExtraData) => Promise<void>;
  publishReply: (reply: Reply, quietly: boolean) => Promise<void>;
  publishReview: (saved: Reply | null, shipIt: boolean, toOwnerOnly?: boolean) => Promise<void>;
}

/** A write got no response, and checking whether it had happened failed too. `cause` is the write's error. */
export class UnknownOutcome extends Error {
  override name = "UnknownOutcome";
}

/** Awaits a write. If its response is lost, asks `hasHappened` whether it succeeded anyway. */
async function confirmWrite(write: Promise<unknown>, hasHappened: () => Promise<boolean>): Promise<void> {
  try {
    await write;
  } catch (cause) {
    if (cause instanceof ApiError || !isTransient(cause)) throw cause;
    const happened = await hasHappened().catch(() => {
      throw new UnknownOutcome("The server's answer was lost.", { cause });
    });
    if (!happened) throw cause;
  }
}

/** Sets Ship It on the draft review, which is created if `saved` is null. It stays private. */
export function saveShipIt(
  server: ReviewBoardServer,
  requestId: number,
  saved: Reply | null,
  shipIt: boolean,
): Promise<Reply> {
  return saved
    ? server.link(saved.links.self).update({ ship_it: shipIt })
    : server.at("reviews", { review_request_id: requestId }).create().save({ ship_it: shipIt });
}

export function createPublisher(server: ReviewBoardServer, requestId: number): Publisher {
  const ids = { review_request_id: requestId };
  const [request, draft] = [server.at("review_request", ids), server.at("review_request_draft", ids)];

  const publish = ({ links }: Reply, form: Form): Promise<void> => {
    const endpoint = server.link(links.self);
    const isPublic = async (): Promise<boolean> => (await endpoint.get({ "only-fields": "public" })).public;
    return confirmWrite(endpoint.update({ ...form, public: true }), isPublic);
  };

  return {
    publishDraft: async (quietly) => {
      try {
        const write = draft.update({ public: true, trivial: quietly || undefined });
        await confirmWrite(write, async () => !(await draft.find()));
        return true;
      } catch (error) {
        if (error instanceof ApiError && error.code === ErrorCode.nothingToPublish) return false;
        throw error;
      }
    },
    discardDraft: () => draft.delete(),
    writeExtraData: (values) =>
      confirmWrite(request.update({ "extra_data:json": values }), async () => {
        const { extra_data } = await request.get();
        return Object.entries(values).every(([key, value]) => (extra_data[key] ?? null) === value);
      }),
    publishReply: (reply, quietly) => publish(reply, { trivial: quietly || undefined }),
    publishReview: async (saved, shipIt, toOwnerOnly) => {
      // Create the draft first, so that there is a URL to check if the response to publishing is lost.
      const review = saved ?? (await saveShipIt(server, requestId, null, shipIt));
      await publish(review, { ship_it: shipIt, publish_to_owner_only: toOwnerOnly || undefined });
    },
  };
}
