import { Link } from "@tanstack/react-router";
import { ArrowRight, Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import type { AttachmentComment } from "../../api/index.ts";
import { UserText } from "../../components/UserText.tsx";
import { requestPath } from "../../domain/address.ts";
import { readRegion } from "../../domain/pictures/region.ts";
import { commentAnchor } from "../../domain/review/threads.ts";
import { server } from "../../queries/server.ts";
import type { AttachmentLocation } from "../../workflows/outbox/edit.ts";
import { LazyTextExcerpt } from "../document/LazyTextExcerpt.tsx";
import { attachmentLink } from "../links.ts";
import cropStyles from "../picture/RegionCrop.module.css";
import { RegionCrop } from "../picture/RegionCrop.tsx";
import styles from "./Thread.module.css";

interface ExcerptProps {
  requestId: number;
  place: AttachmentLocation;
  /** Absent while the comment is unsent. */
  comment?: AttachmentComment;
}

/** Links to the attachment that a comment is on, and shows the region or the lines if it is on a part. */
export function AttachmentExcerpt({ requestId, place, comment }: ExcerptProps): ReactNode {
  const link = {
    ...attachmentLink(requestId, place),
    hash: comment && commentAnchor("file_attachment", comment.id),
  };
  const region = readRegion(place.extraData);
  const address = (id: number): string =>
    `${server.url}${requestPath(requestId).slice(1)}file/${id}/download/`;
  return (
    <>
      <div className={styles.place}>
        <Paperclip />
        <Link {...link}>
          <UserText>{place.name}</UserText>
        </Link>
      </div>
      {region && (
        <Link {...link} className={cropStyles.crops}>
          {place.diffAgainstId && (
            <>
              <RegionCrop address={address(place.diffAgainstId)} region={region} alt="The same part before" />
              <ArrowRight />
            </>
          )}
          <RegionCrop address={address(place.attachmentId)} region={region} alt="The part commented on" />
        </Link>
      )}
      <LazyTextExcerpt requestId={requestId} place={place} thumbnail={comment?.thumbnail_html} />
    </>
  );
}
