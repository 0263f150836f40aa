import { queryOptions } from "@tanstack/react-query";
import { type Comment, hasStatus, type Reply } from "../api/index.ts";
import {
  COMMENT_KINDS,
  type CommentKind,
  type CommentLists,
  commentsOf,
  type FullReview,
} from "../domain/review/threads.ts";
import { COMMENT_EXPANSION } from "../sync/myDrafts.ts";
import { queryClient } from "./client.ts";
import { noteMyReplies } from "./myReview.ts";
import { changing, requestKey } from "./request.ts";
import { server } from "./server.ts";
import { me } from "./session.ts";

export interface Discussion {
  reviews: FullReview[];
  /** The comments of all published replies. */
  replies: CommentLists;
  /** False while more is on its way. */
  complete: boolean;
}

export const NO_COMMENTS: CommentLists = {
  general_comments: [],
  file_attachment_comments: [],
  diff_comments: [],
};

// The server spends about 100 ms on a review with its comments: a screenful first, then larger pages.
const FIRST_PAGE = 3;
const LARGEST_PAGE = 40;

// The site-wide comment lists would be quicker, but they repeat each comment once for every pair of
// target person and group, and hide all of them from an owner who is outside an invite-only group.
async function* reviewPages(id: number, firstSize: number): AsyncGenerator<FullReview[]> {
  const list = server.at<FullReview[]>("reviews", { review_request_id: id });
  const expand = `replies,${COMMENT_EXPANSION}`;
  for (let start = 0, size = firstSize; ; size = Math.min(size * 3, LARGEST_PAGE)) {
    const page = (await list.get({ start, "max-results": size, expand })).toJSON();
    yield page.items;
    if (!page.links.next) return;
    start += size;
  }
}

async function listedReplies(id: number, kind: CommentKind): Promise<Comment[]> {
  try {
    return await server
      .at<Comment[]>(`all_${kind}_comments`)
      .all({ "review-request-id": id, "is-reply": true });
  } catch (error) {
    if (hasStatus(error, 403)) return [];
    throw error;
  }
}

async function commentLists(
  load: (kind: CommentKind) => Promise<Comment[]> | Comment[],
): Promise<CommentLists> {
  const entries = await Promise.all(
    COMMENT_KINDS.map(async (kind) => [`${kind}_comments`, await load(kind)]),
  );
  return Object.fromEntries(entries) as CommentLists;
}

/** A reply's comments cannot be expanded from its review. One call for each kind brings them all. */
async function loadReplies(id: number, reviews: FullReview[]): Promise<CommentLists> {
  const answerable = (kind: CommentKind): boolean =>
    reviews.some((review) => commentsOf(review, kind).length > 0);
  const listed = await commentLists((kind) => (answerable(kind) ? listedReplies(id, kind) : []));
  const all = COMMENT_KINDS.flatMap((kind) => commentsOf(listed, kind));
  // Among them are my own unpublished ones and, for an administrator, everyone's.
  noteMyReplies(
    id,
    all.filter((reply) => !reply.public && reply.links.user.title === me()),
  );
  if (all.length > 0 || !COMMENT_KINDS.some(answerable)) {
    return commentLists((kind) => commentsOf(listed, kind).filter((reply) => reply.public));
  }
  // The lists may be hidden from this user or token, so an empty answer is checked review by review.
  const replies: (Reply & CommentLists)[] = [];
  for (const review of reviews.filter(({ replies }) => replies.length > 0)) {
    const list = server.at<typeof replies>("review_replies", { review_request_id: id, review_id: review.id });
    replies.push(...(await list.all({ expand: COMMENT_EXPANSION })));
  }
  return commentLists((kind) => replies.flatMap((reply) => commentsOf(reply, kind)));
}

async function loadDiscussion(id: number): Promise<Discussion> {
  const { queryKey } = discussionQuery(id);
  // A refresh keeps what is on screen until it has everything.
  const streaming = !queryClient.getQueryData(queryKey)?.complete;
  const reviews = new Map<number, FullReview>();
  for await (const page of reviewPages(id, streaming ? FIRST_PAGE : LARGEST_PAGE)) {
    for (const review of page) reviews.set(review.id, review);
    const sofar = { reviews: [...reviews.values()], replies: NO_COMMENTS, complete: false };
    if (streaming) queryClient.setQueryData(queryKey, sofar);
  }
  return {
    reviews: [...reviews.values()],
    replies: await loadReplies(id, [...reviews.values()]),
    complete: true,
  };
}

/** All published reviews of a request, with their comments and replies. The first time, it arrives in parts. */
export const discussionQuery = (id: number) =>
  queryOptions({
    queryKey: [...requestKey(id), "discussion"],
    queryFn: (): Promise<Discussion> => loadDiscussion(id),
    ...changing,
  });
