import { useLocation } from "@tanstack/react-router";
import { type ReactNode, useEffect, useState } from "react";
import { describeRegion, type Region, readRegion } from "../../domain/pictures/region.ts";
import { moveCommentRegion } from "../../queries/moveRegion.ts";
import { me } from "../../queries/session.ts";
import { beginEditing, discardEdit } from "../../queries/unsent/editing.ts";
import { newCommentId } from "../../queries/unsent/newComments.ts";
import { unsent } from "../../queries/unsent/store.ts";
import { type AttachmentLocation, isChanged } from "../../workflows/outbox/edit.ts";
import type { AttachmentItem } from "../attachment/useAttachmentComments.ts";
import { useAction } from "../problem/useAction.ts";
import { emptyContent, newCommentContent, startEditing } from "../text/startEditing.ts";
import styles from "./Picture.module.css";
import type { RegionMark, Regions } from "./regions.ts";

interface RegionComments {
  regions: Regions;
  /** What to show above a comment: the number of its region, and where that is. */
  heading: (item: AttachmentItem) => ReactNode;
}

/**
 * Says which version or comparison a comment was written on. Returns "" if that needs no mention beside what
 * is shown.
 */
function describeOrigin(
  { attachmentId, diffAgainstId }: AttachmentLocation,
  shown?: AttachmentLocation,
): string {
  if (attachmentId !== shown?.attachmentId) return " · on the older version";
  return diffAgainstId && diffAgainstId !== shown.diffAgainstId ? " · written on a comparison" : "";
}

function focusCard(key: string): void {
  const card = document.querySelector(`[data-region-of="${CSS.escape(key)}"]`)?.closest("article");
  card?.scrollIntoView({ block: "nearest" });
  card?.focus({ preventScroll: true });
}

/** Connects a picture's comments to its viewer. `place` is what is shown, and so where a new comment goes. */
export function useRegionComments(
  requestId: number,
  place: AttachmentLocation | undefined,
  comments: AttachmentItem[],
): RegionComments {
  const [selected, setSelected] = useState<Regions["selected"]>();
  const hash = useLocation({ select: (location) => location.hash });
  const linked = comments.find(({ thread }) => thread?.id === hash)?.key;
  useEffect(() => setSelected(linked ? { key: linked } : undefined), [linked]);
  const moving = useAction(
    "The region was not moved.",
    ({ item, region }: { item: AttachmentItem; region: Region }) =>
      moveCommentRegion(requestId, item.key, item.thread?.comment, region),
  );

  const sidesOf = ({ attachmentId, diffAgainstId }: AttachmentLocation): RegionMark["sides"] => {
    if (attachmentId !== place?.attachmentId) return ["old"];
    return diffAgainstId && diffAgainstId === place.diffAgainstId ? ["old", "new"] : ["new"];
  };
  const marks = comments
    .flatMap(({ key, place, thread }) => {
      const region = readRegion(place.extraData);
      const author = thread?.comment.public ? (thread.comment.links.user.title ?? "") : undefined;
      return region ? [{ key, region, author, sides: sidesOf(place) }] : [];
    })
    .map((mark, index) => ({ ...mark, number: index + 1 }));
  const itemOf = (key: string): AttachmentItem | undefined => comments.find((each) => each.key === key);

  const add = (region: Region, adjust?: boolean): void => {
    if (!place) return;
    const target = {
      kind: "comment",
      id: newCommentId(),
      place: { ...place, extraData: { ...region } },
    } as const;
    const key = (adjust ? beginEditing : startEditing)(
      requestId,
      target,
      emptyContent(),
      newCommentContent(),
    );
    setSelected({ key, takesFocus: adjust });
  };
  const regions: Regions = {
    marks,
    selected,
    add: place && me() ? add : undefined,
    open(key) {
      setSelected({ key });
      const [thread, edit] = [itemOf(key)?.thread, unsent.get(key)];
      if (thread) focusCard(key);
      else if (edit && edit.state !== "queued") startEditing(requestId, edit.target, edit.base);
    },
    move(key, region) {
      const item = itemOf(key);
      if (item) moving.run({ item, region });
    },
    dropIfEmpty(key) {
      const edit = unsent.get(key);
      if (edit && !itemOf(key)?.thread && !isChanged(edit)) discardEdit(key);
    },
  };

  const heading = (item: AttachmentItem): ReactNode => {
    const mark = marks.find(({ key }) => key === item.key);
    const origin = describeOrigin(item.place, place);
    if (!mark) return <p className={styles.heading}>The whole file{origin}</p>;
    return (
      <button
        type="button"
        title="Show the region"
        className={styles.heading}
        data-region-of={item.key}
        data-draft={mark.author === undefined || undefined}
        data-selected={selected?.key === item.key || undefined}
        onClick={() => setSelected({ key: item.key, takesFocus: true })}
      >
        <span className={styles.tag}>{mark.number}</span> {describeRegion(mark.region)}
        {origin}
      </button>
    );
  };
  return { regions, heading };
}
