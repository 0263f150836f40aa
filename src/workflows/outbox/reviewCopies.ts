// The `ServerCopy` for each part of the user's draft review and replies: a header or footer, a comment, and a
// reply.

import {
  type Comment,
  type Form,
  hasStatus,
  type ReviewBoardServer,
  readText,
  textFields,
} from "../../api/index.ts";
import { ANCHOR_KEY } from "../../domain/diff/anchor.ts";
import {
  answeredId,
  COMMENT_EXPANSION,
  type CommentKind,
  type CommentLists,
  commentsOf,
  type FullReview,
  type MyReply,
} from "../../domain/review/threads.ts";
import { readMyReply, readMyReview } from "../../sync/myDrafts.ts";
import {
  COMMENT_ID_KEY,
  type CommentLocation,
  commentContent,
  commentIdentity,
  type EditContent,
  EMPTY_CONTENT,
  type TargetOf,
  type UnsentEdit,
} from "./edit.ts";
import type { RequestAccess } from "./requestAccess.ts";
import type { ServerCopy } from "./serverCopy.ts";

async function refreshMyReview({ server, requestId, myReview }: RequestAccess): Promise<FullReview | null> {
  const review = await readMyReview(server, requestId, myReview.get());
  myReview.set(review);
  return review;
}

/** A POST creates the user's draft review or updates the existing one, so it never makes a second draft. */
async function saveMyReview(access: RequestAccess, form: Form = {}): Promise<FullReview> {
  const reviews = access.server.at<FullReview[]>("reviews", { review_request_id: access.requestId });
  const saved = await reviews.create().save({ ...form, expand: COMMENT_EXPANSION });
  // An existing draft comes back through a redirect, which drops the expansion.
  const review =
    "diff_comments" in saved ? { ...saved.toJSON(), replies: [] } : await refreshMyReview(access);
  if (!review) throw new Error("Your draft review was discarded elsewhere just now.");
  access.myReview.set(review);
  return review;
}

export function bodyCopy(
  access: RequestAccess,
  { field }: TargetOf<"body">,
  content: EditContent,
): ServerCopy {
  let review: FullReview | null = null;
  return {
    read: async () => {
      review = await refreshMyReview(access);
      return review ? readText(review, field) : EMPTY_CONTENT;
    },
    write: async () => {
      const form = textFields(field, content);
      if (!review) return void (await saveMyReview(access, form));
      const { links: _, ...saved } = (await access.server.link(review.links.self).update(form)).toJSON();
      access.myReview.set({ ...review, ...saved });
    },
  };
}

async function locationFields(access: RequestAccess, location: CommentLocation): Promise<Form> {
  switch (location.kind) {
    case "general":
      return {};
    case "file_attachment":
      return {
        file_attachment_id: location.attachmentId,
        diff_against_file_attachment_id: location.diffAgainstId,
      };
    case "rows":
      return location.position;
    case "diff": {
      const position = await access.positionOf(location.anchor);
      return { ...position, [`extra_data.${ANCHOR_KEY}`]: JSON.stringify(location.anchor) };
    }
  }
}

/** The lists with one comment replaced, added or, given no comment, removed. */
function withComment<T extends CommentLists>(lists: T, kind: CommentKind, id: number, comment?: Comment): T {
  const others = commentsOf(lists, kind).filter((each) => each.id !== id);
  return { ...lists, [`${kind}_comments`]: comment ? [...others, comment] : others };
}

/** Updates a comment, or deletes it where its text is now empty. */
async function rewrite(
  server: ReviewBoardServer,
  comment: Comment,
  form: Form,
): Promise<Comment | undefined> {
  const endpoint = server.link(comment.links.self);
  return String(form.text).trim() ? (await endpoint.update(form)).toJSON() : void (await endpoint.delete());
}

async function addComment(
  server: ReviewBoardServer,
  reviewOrReply: object,
  kind: CommentKind,
  form: Form,
): Promise<Comment> {
  // When a list is expanded, the server moves its URL from `links` to `_expanded`.
  const { _expanded } = reviewOrReply as { _expanded: Record<string, { list_url: string }> };
  const list = server.link<Comment[]>(_expanded[`${kind}_comments`]?.list_url ?? "");
  return (await list.create().save(form)).toJSON();
}

export function commentCopy(
  access: RequestAccess,
  { id, place }: TargetOf<"comment">,
  { content, base, attempted }: UnsentEdit,
): ServerCopy {
  const { server, myReview } = access;
  const kind = place.kind === "rows" ? "diff" : place.kind;
  const ours = { [COMMENT_ID_KEY]: id, require_verification: content.issue === "verified" || null };
  const form = {
    ...textFields("text", content),
    issue_opened: content.issue !== undefined,
    "extra_data:json": ours,
  };
  const newForm = {
    ...form,
    "extra_data:json": { ...(place.kind === "file_attachment" && place.extraData), ...ours },
  };
  const remember = (commentId: number, comment?: Comment): void =>
    myReview.update((review) => withComment(review, kind, commentId, comment));
  const create = async (review: FullReview, location: Form): Promise<void> => {
    const comment = await addComment(server, review, kind, { ...newForm, ...location });
    remember(comment.id, comment);
  };
  let existing: Comment | undefined;
  const read = async (): Promise<EditContent> => {
    const review = await refreshMyReview(access);
    existing = (review ? commentsOf(review, kind) : []).find((comment) => commentIdentity(comment) === id);
    return existing ? commentContent(existing) : EMPTY_CONTENT;
  };
  return {
    // A comment that was never sent cannot be on the server, so skip the read and save two calls.
    read: attempted || base.text ? read : undefined,
    write: async () => {
      if (existing) return remember(existing.id, await rewrite(server, existing, form));
      const location = await locationFields(access, place);
      const known = myReview.get();
      try {
        await create(known ?? (await saveMyReview(access)), location);
      } catch (error) {
        // The draft that we knew was discarded or published elsewhere.
        if (!known || !(hasStatus(error, 404) || hasStatus(error, 403))) throw error;
        await create(await saveMyReview(access), location);
      }
    },
  };
}

export function replyCopy(
  { server, requestId, myReplies }: Pick<RequestAccess, "server" | "requestId" | "myReplies">,
  target: TargetOf<"reply" | "bodyReply">,
  content: EditContent,
): ServerCopy {
  const { reviewId } = target;
  let reply: MyReply | null = null;
  const remember = (now: MyReply | null): void => {
    reply = now;
    myReplies.set(reviewId, now);
  };
  const existing = (): Comment | undefined =>
    reply && target.kind === "reply"
      ? commentsOf(reply, target.commentKind).find((comment) => answeredId(comment) === target.commentId)
      : undefined;
  const createReply = async (): Promise<MyReply> => {
    const list = server.at<MyReply[]>("review_replies", {
      review_request_id: requestId,
      review_id: reviewId,
    });
    return { ...(await list.create().save({ expand: COMMENT_EXPANSION })).toJSON(), reviewId };
  };
  return {
    read: async () => {
      remember(await readMyReply(server, requestId, reviewId, myReplies.get()));
      const holder = target.kind === "reply" ? existing() : reply;
      return holder ? readText(holder, target.kind === "reply" ? "text" : target.field) : EMPTY_CONTENT;
    },
    write: async () => {
      const draft = reply ?? (await createReply());
      if (target.kind === "bodyReply") {
        const updated = await server.link(draft.links.self).update(textFields(target.field, content));
        const { links: _, ...saved } = updated.toJSON();
        return remember({ ...draft, ...saved });
      }
      const [kind, form, old] = [target.commentKind, textFields("text", content), existing()];
      if (old) return remember(withComment(draft, kind, old.id, await rewrite(server, old, form)));
      const comment = await addComment(server, draft, kind, { ...form, reply_to_id: target.commentId });
      remember(withComment(draft, kind, comment.id, comment));
    },
  };
}
