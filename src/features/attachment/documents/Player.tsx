import { type ReactNode, useState } from "react";
import { attachmentName } from "../../../domain/attachments/history.ts";
import { attachmentAddress } from "../../../queries/attachments.ts";
import { CannotShow } from "../../../widgets/attachment/CannotShow.tsx";
import type { LoadedFile } from "../viewerProps.ts";
import styles from "./Documents.module.css";

/** Plays video or sound from its address, so that the browser fetches only the parts that are played. */
export function Player({ file: { attachment, kind } }: { file: LoadedFile }): ReactNode {
  const [error, setError] = useState<MediaError | null>(null);
  if (error) {
    return (
      <CannotShow attachment={attachment} retry={() => setError(null)}>
        {error.code === error.MEDIA_ERR_NETWORK
          ? "The connection failed while it was playing."
          : "It is damaged, or in a format that this browser cannot play."}
      </CannotShow>
    );
  }
  const Media = kind === "audio" ? "audio" : "video";
  return (
    <div className={styles.player}>
      <Media
        controls
        preload="metadata"
        src={attachmentAddress(attachment)}
        aria-label={attachmentName(attachment)}
        onError={({ currentTarget }) => setError(currentTarget.error)}
      />
    </div>
  );
}
