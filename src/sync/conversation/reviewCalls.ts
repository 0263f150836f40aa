// Calls to a request's own lists of reviews and replies. They are slower than the site-wide lists in
// siteLists.ts, but return everything that the user may see.
import type { Comment, ConnectedServer, Endpoint, Reply, Review } from "../../api/index.ts";
import type { FullReply, ReviewComments, ReviewOutline } from "../../domain/review/conversation.ts";
import {
  COMMENT_EXPANSION,
  COMMENT_KINDS,
  type CommentLists,
  commentLists,
  type FullReview,
} from "../../domain/review/threads.ts";
import { readRows, withFallback } from "./badRows.ts";
import { leavingOut, type Person, userLink, withoutLinks } from "./unlinkableNames.ts";

export interface RequestSource {
  server: ConnectedServer;
  requestId: number;
}

const OUTLINE = {
  expand: "replies",
  "only-fields": "id,timestamp,public,ship_it,body_top,body_bottom,extra_data,replies",
};
const WHOLE_REVIEW = { expand: `replies,${COMMENT_EXPANSION}` };
const COMMENT_FIELDS =
  "id,timestamp,public,text,issue_opened,issue_status,extra_data,first_line,num_lines,link_text,thumbnail_url,x,y,w,h";

function reviewList<Row>({ server, requestId }: RequestSource): Endpoint<Row[]> {
  return server.at<Row[]>("reviews", { review_request_id: requestId });
}

function replyList<Row>({ server, requestId }: RequestSource, review: { id: number }): Endpoint<Row[]> {
  return server.at<Row[]>("review_replies", { review_request_id: requestId, review_id: review.id });
}

/**
 * Lists reviews or replies even if the server cannot link to an author (see unlinkableNames.ts). The rows
 * have only the `self` and `user` links.
 */
async function listWithAnyAuthor<Row extends Reply>(
  server: ConnectedServer,
  list: Endpoint<Row[]>,
): Promise<Row[]> {
  const rows = (await list.all(withoutLinks("user"))) as (Row & { user: Person })[];
  return rows.map(({ user, ...row }) => {
    const links = { self: { href: list.item(row.id).href, method: "GET" }, user: userLink(server, user) };
    return { ...row, links } as unknown as Row;
  });
}

/**
 * Loads the comments of a review or reply whose author the server cannot link to. It takes one call for each
 * kind.
 */
async function commentsWithAnyAuthor(server: ConnectedServer, { links }: Reply): Promise<CommentLists> {
  const lists = await Promise.all(
    COMMENT_KINDS.map((kind) =>
      server
        .link<Comment[]>(`${links.self.href}${kind.replace("_", "-")}-comments/`)
        .all(leavingOut("user", COMMENT_FIELDS)),
    ),
  );
  return commentLists((kind) =>
    (lists[COMMENT_KINDS.indexOf(kind)] ?? []).map((each) => ({
      ...each,
      links: { ...each.links, user: links.user },
    })),
  );
}

/** Every published review and reply, without comments. Nothing cheaper finds a reply to a review's header. */
export function readOutline(source: RequestSource): Promise<ReviewOutline[]> {
  const { server } = source;
  const endpoint = reviewList<ReviewOutline>(source);
  return withFallback(endpoint.all(OUTLINE), async () => {
    const list = await listWithAnyAuthor(server, reviewList<Review>(source));
    const readAlone = async (review: Review): Promise<ReviewOutline> => ({
      ...review,
      replies: await listWithAnyAuthor(server, replyList<Reply>(source, review)),
    });
    return readRows({ endpoint, query: OUTLINE, list, wanted: list, readAlone });
  });
}

export interface FirstReviews {
  reviews: FullReview[];
  isAll: boolean;
}

/** Loads one review, or the oldest few, with comments. Returns none if the server answers 500. */
export function readFirstReviews(
  source: RequestSource,
  wanted: { id: number } | { count: number },
): Promise<FirstReviews> {
  const list = reviewList<FullReview>(source);
  async function read(): Promise<FirstReviews> {
    if ("id" in wanted) {
      // The ID may belong to a reply, or to the user's own draft.
      const review = await list.item(wanted.id).find(WHOLE_REVIEW);
      return { reviews: review?.public ? [review.toJSON()] : [], isAll: false };
    }
    const { items, links } = (await list.get({ ...WHOLE_REVIEW, "max-results": wanted.count })).toJSON();
    return { reviews: items, isAll: !links.next };
  }
  return withFallback(read(), async () => ({ reviews: [], isAll: false }));
}

/** The comments of the `wanted` reviews of an outline. */
export function readComments(
  source: RequestSource,
  outline: Review[],
  wanted: Review[],
): Promise<ReviewComments[]> {
  const endpoint = reviewList<ReviewComments>(source);
  const query = { expand: COMMENT_EXPANSION };
  const readAlone = (review: Review): Promise<ReviewComments | undefined> =>
    withFallback(
      endpoint
        .item(review.id)
        .find(query)
        .then((found) => found?.toJSON()),
      async () => ({ id: review.id, ...(await commentsWithAnyAuthor(source.server, review)) }),
    );
  return readRows({ endpoint, query, list: outline, wanted, readAlone });
}

/** The published replies to one review, with their comments. */
export function readReplies(source: RequestSource, review: FullReview): Promise<FullReply[]> {
  return withFallback(replyList<FullReply>(source, review).all({ expand: COMMENT_EXPANSION }), async () => {
    const replies: FullReply[] = [];
    for (const reply of review.replies)
      replies.push({ ...reply, ...(await commentsWithAnyAuthor(source.server, reply)) });
    return replies;
  });
}
