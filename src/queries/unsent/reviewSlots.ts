import { type Comment, type Form, hasStatus, readText, textFields } from "../../api/index.ts";
import { ANCHOR_KEY } from "../../domain/diff/anchor.ts";
import {
  answeredId,
  type CommentKind,
  type CommentLists,
  commentsOf,
  type FullReview,
  type MyReply,
} from "../../domain/review/threads.ts";
import {
  COMMENT_ID_KEY,
  type CommentLocation,
  commentContent,
  commentIdentity,
  EMPTY_CONTENT,
  type UnsentEdit,
} from "../../workflows/outbox/edit.ts";
import { patchQuery, putQuery, queryClient } from "../client.ts";
import {
  COMMENT_EXPANSION,
  loadMyReply,
  loadMyReview,
  myRepliesQuery,
  myReviewQuery,
  noteRepliedTo,
  repliesEndpoint,
} from "../myReview.ts";
import { server } from "../server.ts";
import type { Of, Slot } from "./slots.ts";

async function readMyReview(id: number): Promise<FullReview | null> {
  return putQuery(myReviewQuery(id).queryKey, await loadMyReview(id));
}

/** Posting makes my draft review or updates the one that exists, so there is never a second. */
export async function saveMyReview(id: number, form: Form = {}): Promise<FullReview> {
  const reviews = server.at<FullReview[]>("reviews", { review_request_id: id });
  const saved = await reviews.create().save({ ...form, expand: COMMENT_EXPANSION });
  // An existing draft comes back through a redirect, which drops the expansion.
  const review = "diff_comments" in saved ? { ...saved.toJSON(), replies: [] } : await loadMyReview(id);
  if (!review) throw new Error("Your draft review was discarded elsewhere just now.");
  return putQuery(myReviewQuery(id).queryKey, review);
}

export function bodySlot({ requestId, content }: UnsentEdit, { field }: Of<"body">): Slot {
  let review: FullReview | null = null;
  return {
    read: async () => {
      review = await readMyReview(requestId);
      return review ? readText(review, field) : EMPTY_CONTENT;
    },
    write: async () => {
      const form = textFields(field, content);
      if (!review) return void (await saveMyReview(requestId, form));
      const { links: _, ...saved } = (await server.link(review.links.self).update(form)).toJSON();
      putQuery(myReviewQuery(requestId).queryKey, { ...review, ...saved });
    },
  };
}

async function position(requestId: number, place: CommentLocation): Promise<Form> {
  switch (place.kind) {
    case "general":
      return {};
    case "file_attachment":
      return { file_attachment_id: place.attachmentId };
    case "rows":
      return place.position;
    case "diff": {
      const { commentPosition } = await import("../diff/commentPosition.ts");
      const rows = await commentPosition(requestId, place.anchor);
      return { ...rows, [`extra_data.${ANCHOR_KEY}`]: JSON.stringify(place.anchor) };
    }
  }
}

/** The lists with one comment replaced, added or, given no comment, removed. */
function withComment<T extends CommentLists>(lists: T, kind: CommentKind, id: number, comment?: Comment): T {
  const others = commentsOf(lists, kind).filter((each) => each.id !== id);
  return { ...lists, [`${kind}_comments`]: comment ? [...others, comment] : others };
}

/** Updates a comment, or deletes it where its text is now empty. */
async function rewrite(comment: Comment, form: Form, text: string): Promise<Comment | undefined> {
  const endpoint = server.link(comment.links.self);
  return text.trim() ? (await endpoint.update(form)).toJSON() : void (await endpoint.delete());
}

// `expand` takes a list's link out of `links`, and gives its address here.
function commentsEndpoint(owner: object, kind: CommentKind): string {
  const { _expanded } = owner as { _expanded: Record<string, { list_url: string }> };
  return _expanded[`${kind}_comments`]?.list_url ?? "";
}

export function commentSlot(
  { requestId, content, base, attempted }: UnsentEdit,
  { id, place }: Of<"comment">,
): Slot {
  const kind = place.kind === "rows" ? "diff" : place.kind;
  const { queryKey } = myReviewQuery(requestId);
  const form = {
    ...textFields("text", content),
    issue_opened: content.issue !== undefined,
    "extra_data:json": { [COMMENT_ID_KEY]: id, require_verification: content.issue === "verified" || null },
  };
  const show = (commentId: number, comment?: Comment): void =>
    patchQuery(queryKey, (review) => review && withComment(review, kind, commentId, comment));
  const create = async (review: FullReview, where: Form): Promise<void> => {
    const comment = await server
      .link<Comment[]>(commentsEndpoint(review, kind))
      .create()
      .save({ ...form, ...where });
    show(comment.id, comment.toJSON());
  };
  let existing: Comment | undefined;
  const read = async (): Promise<UnsentEdit["content"]> => {
    const review = await readMyReview(requestId);
    existing = review
      ? commentsOf(review, kind).find((comment) => commentIdentity(comment) === id)
      : undefined;
    return existing ? commentContent(existing) : EMPTY_CONTENT;
  };
  return {
    // A comment that was never sent cannot be there, which saves two calls.
    read: attempted || base.text ? read : undefined,
    write: async () => {
      if (existing) return show(existing.id, await rewrite(existing, form, content.text));
      const where = await position(requestId, place);
      const known = queryClient.getQueryData(queryKey);
      try {
        await create(known ?? (await saveMyReview(requestId)), where);
      } catch (error) {
        // The draft that we knew was discarded or published elsewhere.
        if (!known || !(hasStatus(error, 404) || hasStatus(error, 403))) throw error;
        await create(await saveMyReview(requestId), where);
      }
    },
  };
}

export function replySlot({ requestId, content }: UnsentEdit, target: Of<"reply" | "bodyReply">): Slot {
  const { reviewId } = target;
  let reply: MyReply | null = null;
  const show = (now: MyReply | null): void => {
    reply = now;
    if (now) noteRepliedTo(requestId, reviewId);
    const { queryKey } = myRepliesQuery(requestId);
    const others = queryClient.getQueryData(queryKey)?.filter((each) => each.reviewId !== reviewId) ?? [];
    putQuery(queryKey, now ? [...others, now] : others);
  };
  const existing = (): Comment | undefined =>
    reply && target.kind === "reply"
      ? commentsOf(reply, target.commentKind).find((comment) => answeredId(comment) === target.commentId)
      : undefined;
  return {
    read: async () => {
      show(await loadMyReply(requestId, reviewId));
      const holder = target.kind === "reply" ? existing() : reply;
      return holder ? readText(holder, target.kind === "reply" ? "text" : target.field) : EMPTY_CONTENT;
    },
    write: async () => {
      const draft = reply ?? {
        ...(await repliesEndpoint(requestId, reviewId).create().save({ expand: COMMENT_EXPANSION })).toJSON(),
        reviewId,
      };
      if (target.kind === "bodyReply") {
        const { links: _, ...saved } = (
          await server.link(draft.links.self).update(textFields(target.field, content))
        ).toJSON();
        return show({ ...draft, ...saved });
      }
      const [kind, form, old] = [target.commentKind, textFields("text", content), existing()];
      if (old) return show(withComment(draft, kind, old.id, await rewrite(old, form, content.text)));
      const list = server.link<Comment[]>(commentsEndpoint(draft, kind));
      const comment = await list.create().save({ ...form, reply_to_id: target.commentId });
      show(withComment(draft, kind, comment.id, comment.toJSON()));
    },
  };
}
