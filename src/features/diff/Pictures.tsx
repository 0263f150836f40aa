import { useQuery } from "@tanstack/react-query";
import { MessageSquarePlus } from "lucide-react";
import type { ReactNode } from "react";
import type { FileAttachment } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { kindByName } from "../../domain/attachments/fileKind.ts";
import { takesComments } from "../../domain/attachments/history.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { attachmentContentQuery } from "../../queries/attachments.ts";
import { queryClient } from "../../queries/client.ts";
import { binaryVersionsQuery } from "../../queries/diff/queries.ts";
import { useOptionalQuery } from "../../queries/diff/useOptionalQuery.ts";
import { describeProblem } from "../../queries/problem.ts";
import { requestQuery } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import type { BinaryVersions } from "../../sync/diff/binaryVersions.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";
import { AttachmentCard } from "../../widgets/attachment/AttachmentCard.tsx";
import { useAttachmentComments } from "../../widgets/attachment/useAttachmentComments.ts";
import type { PictureVersion } from "../../widgets/picture/PictureViewer.tsx";
import { useRegionComments } from "../../widgets/picture/useRegionComments.tsx";
import { useAction } from "../../widgets/problem/useAction.ts";
import { startComment } from "../../widgets/thread/startComment.ts";
import type { AttachmentLocation } from "../../workflows/outbox/edit.ts";
import { LazyPictureViewer } from "./LazyPictureViewer.tsx";
import styles from "./Pictures.module.css";
import { SvgPictures } from "./SvgPictures.tsx";

const NOT_UPLOADED = "This version was not uploaded with the diff.";

interface PicturesProps {
  source: DiffSource;
  file: DiffFile;
  /** False until scrolling has stopped at the file. */
  enabled: boolean;
}

/** A comment goes where the server's own page looks for it: on the new version, compared with the old. */
function placeOn(file: DiffFile, versions: BinaryVersions = {}): AttachmentLocation | undefined {
  const attachment = file.status === "deleted" ? versions.old : versions.new;
  const diffAgainstId = attachment === versions.old ? undefined : versions.old?.id;
  if (!attachment || !takesComments(attachment)) return undefined;
  return { kind: "file_attachment", attachmentId: attachment.id, diffAgainstId, name: file.path };
}

/** `missing` is the reason to give if there is no attachment. */
function useVersion(label: string, attachment: FileAttachment | undefined, missing?: string): PictureVersion {
  const { data, error } = useOptionalQuery(attachment && attachmentContentQuery(attachment));
  if (!attachment) return { label, problem: missing };
  if (error) return { label, attachment, problem: describeProblem(error) };
  if (data && data.kind !== "picture")
    return { label, attachment, problem: "It is named as a picture, but it is not one." };
  return { label, attachment, file: data };
}

function BinaryFile({ source, file, enabled }: PicturesProps): ReactNode {
  const { requestId } = source.revision;
  const isPicture = kindByName(file.path) === "picture";
  const requestAttachments = useQuery(requestQuery(requestId)).data?.file_attachments ?? [];
  const allComments = useAttachmentComments(requestId);
  // A binary file that is not a picture has only comments to show, so its versions are fetched only if it may
  // have any. It may if some comment is on an attachment that the request does not list.
  const mayHaveComments = allComments.some(
    ({ place }) => !requestAttachments.some(({ id }) => id === place.attachmentId),
  );
  const query = binaryVersionsQuery(source, file);
  const { data, error } = useQuery({ ...query, enabled: enabled && (isPicture || mayHaveComments) });
  const missing = error ? describeProblem(error) : data && NOT_UPLOADED;
  const before = useVersion("Before", isPicture ? data?.old : undefined, missing);
  const after = useVersion("After", isPicture ? data?.new : undefined, missing);

  const comments = allComments.filter(({ place }) =>
    [data?.old?.id, data?.new?.id].includes(place.attachmentId),
  );
  const { regions, heading } = useRegionComments(requestId, placeOn(file, data), comments);
  const commenting = useAction("The file cannot take a comment.", async () => {
    const place = placeOn(file, await queryClient.fetchQuery(query));
    if (!place) throw new Error("It was not uploaded with the diff. Add a general comment instead.");
    startComment(requestId, place);
  });
  return (
    <div className={styles.binary}>
      {isPicture && (
        <div className={styles.picture}>
          <LazyPictureViewer
            name={file.path}
            older={file.status === "added" || file.status === "deleted" ? undefined : before}
            newer={file.status === "deleted" ? before : after}
            regions={regions}
          />
        </div>
      )}
      <div className={styles.comments}>
        {comments.map((item) => (
          <AttachmentCard key={item.key} requestId={requestId} item={item}>
            {heading(item)}
          </AttachmentCard>
        ))}
      </div>
      {me() && (
        <div className={styles.bar}>
          <Button
            small
            icon={<MessageSquarePlus />}
            disabled={commenting.busy}
            onClick={() => commenting.run()}
          >
            Comment on the file
          </Button>
        </div>
      )}
    </div>
  );
}

/** What a file has in place of lines: a picture before and after, and the comments on a binary file. */
export function Pictures(props: PicturesProps): ReactNode {
  return props.file.binary ? <BinaryFile {...props} /> : <SvgPictures {...props} />;
}
