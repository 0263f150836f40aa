import type { AttachmentComment } from "../api/index.ts";
import type { Region } from "../domain/pictures/region.ts";
import { patchQuery, queryClient } from "./client.ts";
import { myReviewQuery } from "./myReview.ts";
import { server } from "./server.ts";
import { unsent } from "./unsent/store.ts";

/** The newest region of each comment that is being moved, by its ID. */
const unsaved = new Map<number, Region>();

async function saveRegion(requestId: number, comment: AttachmentComment, region: Region): Promise<void> {
  const { queryKey } = myReviewQuery(requestId);
  const show = (shown: Region): void =>
    patchQuery(
      queryKey,
      (review) =>
        review && {
          ...review,
          file_attachment_comments: review.file_attachment_comments.map((each) =>
            each.id === comment.id
              ? { ...each, extra_data: { ...each.extra_data, ...(unsaved.get(each.id) ?? shown) } }
              : each,
          ),
        },
    );
  const isSaving = unsaved.has(comment.id);
  unsaved.set(comment.id, region);
  show(region);
  // One call is under way at a time, so that a run of key presses cannot reach the server out of order.
  if (isSaving) return;
  try {
    for (let next: Region | undefined = region; next; ) {
      const sent: Region = next;
      await server.link(comment.links.self).update({ "extra_data:json": sent });
      show(sent);
      next = unsaved.get(comment.id) === sent ? undefined : unsaved.get(comment.id);
    }
  } catch (error) {
    const { x, y, width, height } = comment.extra_data;
    unsaved.delete(comment.id);
    show({ x, y, width, height } as Region);
    void queryClient.invalidateQueries({ queryKey });
    throw error;
  } finally {
    unsaved.delete(comment.id);
  }
}

/** Moves the region of an unpublished comment: in its unsent edit, and on the server if it is `saved` there. */
export async function moveCommentRegion(
  requestId: number,
  editKey: string,
  saved: AttachmentComment | undefined,
  region: Region,
): Promise<void> {
  const edit = unsent.get(editKey);
  // The server may already have such a comment, with the region that was sent.
  if (!saved && edit?.attempted) throw new Error("Its comment has to be saved first.");
  if (edit?.target.kind === "comment" && edit.target.place.kind === "file_attachment") {
    const place = { ...edit.target.place, extraData: { ...region } };
    unsent.update(editKey, { target: { ...edit.target, place } });
  }
  if (saved) await saveRegion(requestId, saved, region);
}
