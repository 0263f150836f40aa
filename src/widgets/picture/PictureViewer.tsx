import { ImageOff } from "lucide-react";
import type { ReactNode } from "react";
import type { FileAttachment } from "../../api/index.ts";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import { CannotShow } from "../attachment/CannotShow.tsx";
import { DownloadLink } from "../attachment/DownloadLink.tsx";
import { PictureStage, type StageOptions } from "./PictureStage.tsx";
import { type PictureFile, usePicture } from "./usePicture.ts";

export interface PictureVersion {
  /** Such as "Before" or "Revision 2". */
  label: string;
  /** Absent while it loads, or if there is a problem. */
  file?: PictureFile;
  /** Why there is no file. */
  problem?: string;
  /** Used for a download link if the picture cannot be shown. */
  attachment?: FileAttachment;
}

interface PictureViewerProps extends StageOptions {
  older?: PictureVersion;
  newer: PictureVersion;
}

/** Shows a picture, or compares two. If only one of the two can be shown, it shows that one and says why. */
export function PictureViewer({ older, newer, ...options }: PictureViewerProps): ReactNode {
  const before = { side: "old" as const, label: "", ...older, ...usePicture(older?.file) };
  const after = { side: "new" as const, ...newer, ...usePicture(newer.file) };
  const versions = older ? [before, after] : [after];
  if (versions.some(({ picture, problem }) => !picture && !problem)) return <Loading />;

  const layers = versions.flatMap(({ side, label, picture }) => (picture ? [{ side, label, picture }] : []));
  const last = layers.at(-1);
  if (!last) {
    return after.attachment ? (
      <CannotShow attachment={after.attachment}>{after.problem}</CannotShow>
    ) : (
      <EmptyState icon={<ImageOff />} title={`${options.name} cannot be shown`}>
        {after.problem}
      </EmptyState>
    );
  }
  const failed = versions.find(({ problem }) => problem);
  return (
    <>
      {failed && (
        <Notice
          banner
          tone="warn"
          actions={failed.attachment && <DownloadLink attachment={failed.attachment} />}
        >
          {failed.label}: {failed.problem}
        </Notice>
      )}
      <PictureStage {...options} older={layers.at(-2)} newer={last} />
    </>
  );
}
