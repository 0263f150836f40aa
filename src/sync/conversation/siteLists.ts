// The site-wide comment lists are cheap, since they filter by time and cover all reviews at once. But they
// are not reliable: they repeat rows, there is none for screenshot comments, and a token's policy may block
// them. Also, a request's owner who is outside its invite-only group or repository is shown only their own
// comments.
import { type Comment, type Endpoint, hasStatus, type Query } from "../../api/index.ts";
import {
  allComments,
  type CommentKind,
  type CommentLists,
  commentLists,
  commentsOf,
  type FullReview,
} from "../../domain/review/threads.ts";
import type { RequestSource } from "./reviewCalls.ts";

const LARGEST_PAGE = 200;

export interface CommentListing {
  /** Includes unpublished comments: the user's own or, for an administrator, everyone's. */
  comments: CommentLists;
  /** The kinds of comment whose list could be loaded. */
  kinds: CommentKind[];
  /** True where rows were left out because of `limit`. */
  isCut: boolean;
}

function siteList({ server }: RequestSource, kind: CommentKind): Endpoint<Comment[]> {
  return server.at<Comment[]>(`all_${kind}_comments`);
}

async function unlessRefused<T>(call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (hasStatus(error, 403) || hasStatus(error, 500)) return undefined;
    throw error;
  }
}

/**
 * Loads a list of comments. It pages by time instead of by offset, since rows are sorted by time and move
 * when their issue's status changes.
 */
async function readList(
  list: Endpoint<Comment[]>,
  query: Query,
  limit?: number,
): Promise<{ rows: Comment[]; isCut: boolean }> {
  const rows = new Map<number, Comment>();
  for (let filter = query, start = 0; ; ) {
    const { items, links } = (
      await list.get({ ...filter, start, "max-results": limit ?? LARGEST_PAGE })
    ).toJSON();
    for (const row of items) rows.set(row.id, row);
    if (!links.next || limit) return { rows: [...rows.values()], isCut: Boolean(links.next) };
    const last = items.at(-1)?.timestamp;
    if (last === items[0]?.timestamp) start += items.length;
    else [filter, start] = [{ ...query, "last-updated-from": last }, 0];
  }
}

/** The request's comments of some kinds that pass a filter. `limit` is the most rows to read of each kind. */
export async function listComments(
  source: RequestSource,
  kinds: CommentKind[],
  filter: Query,
  limit?: number,
): Promise<CommentListing> {
  const query = { ...filter, "review-request-id": source.requestId };
  const listableKinds: CommentKind[] = kinds.filter((kind) => kind !== "screenshot");
  const lists = await Promise.all(
    listableKinds.map((kind) => unlessRefused(readList(siteList(source, kind), query, limit))),
  );
  return {
    comments: commentLists((kind) => lists[listableKinds.indexOf(kind)]?.rows ?? []),
    kinds: listableKinds.filter((_, index) => lists[index]),
    isCut: lists.some((list) => list?.isCut),
  };
}

/**
 * Lists the replies, and the top-level comments of the `issueKinds`, that changed since a time. They take
 * separate calls: the server formats every row of a list like its first, and only the format for replies has
 * the `reply_to` link.
 */
export async function listChanges(
  source: RequestSource,
  { replyKinds, issueKinds }: Record<"replyKinds" | "issueKinds", CommentKind[]>,
  since: string,
  limit?: number,
): Promise<CommentListing> {
  const [replies, issues] = await Promise.all([
    listComments(source, replyKinds, { "last-updated-from": since, "is-reply": true }, limit),
    // An empty value means false. The server treats any other text as true, even "0".
    listComments(source, issueKinds, { "last-updated-from": since, "is-reply": "" }, limit),
  ]);
  return {
    comments: commentLists((kind) => [replies, issues].flatMap(({ comments }) => commentsOf(comments, kind))),
    kinds: replies.kinds.filter((kind) => issues.kinds.includes(kind) || !issueKinds.includes(kind)),
    isCut: replies.isCut || issues.isCut,
  };
}

/**
 * The lists show either all or none of other users' comments on a request, so finding one such comment proves
 * that none is hidden.
 */
function showsOthers({ comments }: CommentListing, username: string | undefined): boolean {
  return allComments(comments).some(({ links }) => links.user.title !== username);
}

/**
 * Whether the site-wide lists show other users' comments. If `listing` has no such comment, this asks the
 * server for one that is known to exist.
 */
export async function listsShowOtherUsers(
  source: RequestSource,
  listing: CommentListing,
  reviews: FullReview[],
  username: string | undefined,
): Promise<boolean> {
  if (showsOthers(listing, username)) return true;
  for (const kind of listing.kinds) {
    const review = reviews.find(
      (each) => each.links.user.title !== username && commentsOf(each, kind).length > 0,
    );
    if (review) return Boolean(await unlessRefused(siteList(source, kind).count({ "review-id": review.id })));
  }
  return false;
}
