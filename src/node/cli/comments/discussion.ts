import { hasStatus } from "../../../api/index.ts";
import { type Conversation, EMPTY_CONVERSATION } from "../../../domain/review/conversation.ts";
import { buildThreads, type Thread } from "../../../domain/review/threads.ts";
import { readConversation } from "../../../sync/conversation/readConversation.ts";
import { type RequestDetail, readRequest } from "../../../sync/conversation/readRequest.ts";
import type { SignedIn } from "../shared/connect.ts";

/** A request with all that has been published on it, and who is reading. */
export interface Discussion extends SignedIn {
  request: RequestDetail;
  conversation: Conversation;
  threads: Thread[];
}

export async function readDiscussion(signedIn: SignedIn, id: number): Promise<Discussion> {
  const { server, username } = signedIn;
  try {
    const [request, conversation] = await Promise.all([
      readRequest(server, id),
      readConversation(server, id, EMPTY_CONVERSATION, { username: username || undefined, now: Date.now }),
    ]);
    if (!conversation.complete)
      throw new Error("The conversation changed while it was being read. Try again.");
    return {
      ...signedIn,
      request,
      conversation,
      threads: buildThreads(conversation.reviews, conversation.replies, []),
    };
  } catch (error) {
    throw hasStatus(error, 404) ? new Error(`There is no review request ${id}.`) : error;
  }
}
