import type { ReactNode } from "react";
import { isFromDiff } from "../../domain/attachments/history.ts";
import { type PictureVersion, PictureViewer } from "../../widgets/picture/PictureViewer.tsx";
import { useRegionComments } from "../../widgets/picture/useRegionComments.tsx";
import type { LoadedFile, ViewerProps } from "./viewerProps.ts";
import { WithComments } from "./WithComments.tsx";

function versionOf(file: LoadedFile, labelInDiff: string): PictureVersion {
  const { attachment } = file;
  return {
    label: isFromDiff(attachment) ? labelInDiff : `Revision ${attachment.revision || 1}`,
    file,
    attachment,
  };
}

export function PictureFileViewer({ requestId, file, older, comments, place }: ViewerProps): ReactNode {
  const { regions, heading } = useRegionComments(requestId, place, comments);
  const hint = regions.add
    ? "Drag across the picture, or press c, to comment on a part of it."
    : "Sign in to comment.";
  return (
    <WithComments
      requestId={requestId}
      comments={comments}
      heading={heading}
      hint={`No comments yet. ${hint}`}
    >
      <PictureViewer
        name={file.attachment.filename}
        older={older && versionOf(older, "Before")}
        newer={versionOf(file, "After")}
        regions={regions}
        ownsKeys
      />
    </WithComments>
  );
}
