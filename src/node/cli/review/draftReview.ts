import { Option } from "commander";
import type { ConnectedServer, Resource, Review } from "../../../api/index.ts";
import { parseRequestId, type SharedOptions } from "../shared/options.ts";
import { loadOutline } from "../shared/requestOutline.ts";
import type { CommandContext } from "../shared/runCommand.ts";

export interface ReviewOptions extends SharedOptions {
  reviewRequestId: number;
  markdown?: boolean;
}

export type DraftReview = Resource<Review & { absolute_url?: string }>;

/** The user's draft review of one request. Loading or creating it fills in the keys that rbt's `--json` has. */
export interface Reviewing {
  server: ConnectedServer;
  requestId: number;
  /** Throws if there is no draft. */
  existingDraft(): Promise<DraftReview>;
  openDraft(): Promise<DraftReview>;
}

export function requestOption(): Option {
  return new Option("-r, --review-request-id <id>", "the review request")
    .argParser(parseRequestId)
    .makeOptionMandatory();
}

export async function startReviewing({
  options,
  json,
  connect,
}: CommandContext<ReviewOptions>): Promise<Reviewing> {
  const requestId = options.reviewRequestId;
  const inRequest = { review_request_id: requestId };
  const { server } = await connect();
  const request = await loadOutline(server, requestId);
  const found = await server.at("review_draft", inRequest).find();
  // rbt gives the number as text.
  Object.assign(json, { review_request_id: String(requestId), review_request_url: request.absolute_url });

  function reported(draft: DraftReview): DraftReview {
    Object.assign(json, {
      review_id: draft.id,
      review_api_url: draft.links.self.href,
      review_url: draft.absolute_url,
      review_status: "draft",
    });
    return draft;
  }

  return {
    server,
    requestId,
    async existingDraft() {
      if (!found) throw new Error(`You have no draft review of review request #${requestId}.`);
      return reported(found);
    },
    openDraft: async () => reported(found ?? (await server.at("reviews", inRequest).create().save())),
  };
}
