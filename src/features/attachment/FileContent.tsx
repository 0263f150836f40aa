import { useQueries } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { type FileAttachment, isTransient } from "../../api/index.ts";
import { Loading } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import type { FileKind } from "../../domain/attachments/fileKind.ts";
import { attachmentContentQuery } from "../../queries/attachments.ts";
import { describeProblem } from "../../queries/problem.ts";
import type { AttachmentContent } from "../../sync/attachmentContent.ts";
import { CannotShow } from "../../widgets/attachment/CannotShow.tsx";
import { FileViewer } from "./FileViewer.tsx";
import type { LoadedFile, ViewerProps } from "./viewerProps.ts";
import { WithComments } from "./WithComments.tsx";

const KIND_NAMES: Record<FileKind, string> = {
  picture: "a picture",
  text: "text",
  markdown: "Markdown",
  pdf: "a PDF document",
  video: "a video",
  audio: "sound",
  other: "data of an unknown kind",
};

interface FileContentProps extends Omit<ViewerProps, "file" | "older"> {
  attachment: FileAttachment;
  diffAgainst?: FileAttachment;
}

function useLoadedFile(attachment?: FileAttachment, content?: AttachmentContent): LoadedFile | undefined {
  return useMemo(() => attachment && content && { ...content, attachment }, [attachment, content]);
}

/** Loads one revision or two, and shows them in their viewer, or says why it cannot. */
export function FileContent({ attachment, diffAgainst, ...shared }: FileContentProps): ReactNode {
  const wanted = diffAgainst ? [attachment, diffAgainst] : [attachment];
  const results = useQueries({ queries: wanted.map(attachmentContentQuery) });
  const file = useLoadedFile(attachment, results[0]?.data);
  const older = useLoadedFile(diffAgainst, results[1]?.data);

  const failed = results.find(({ error }) => error);
  const isEmpty = file?.bytes.length === 0 && !file.displayAddress;
  if (failed || !file || (diffAgainst && !older) || isEmpty) {
    return (
      <WithComments {...shared}>
        {failed ? (
          <CannotShow
            attachment={wanted[results.indexOf(failed)] ?? attachment}
            retry={isTransient(failed.error) ? () => failed.refetch() : undefined}
          >
            {describeProblem(failed.error)}
          </CannotShow>
        ) : isEmpty ? (
          <CannotShow attachment={attachment}>It is empty.</CannotShow>
        ) : (
          <Loading />
        )}
      </WithComments>
    );
  }
  const isComparable = !older || older.kind === file.kind;
  return (
    <>
      {file.namedAs && (
        <Notice banner tone="warn">
          {attachment.filename} is named as {KIND_NAMES[file.namedAs]}, but it holds {KIND_NAMES[file.kind]}.
        </Notice>
      )}
      {!isComparable && (
        <Notice banner tone="warn">
          These revisions cannot be compared: one is {KIND_NAMES[older.kind]} and the other is{" "}
          {KIND_NAMES[file.kind]}. Only the later one is shown.
        </Notice>
      )}
      <FileViewer
        {...shared}
        file={file}
        older={isComparable ? older : undefined}
        place={isComparable ? shared.place : { ...shared.place, diffAgainstId: undefined }}
      />
    </>
  );
}
