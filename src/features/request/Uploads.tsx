// Takes the files that are dropped or pasted on any page of a request, and shows how their uploads are going.

import { Paperclip, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { toast } from "../../components/Toasts.tsx";
import { useDroppedFiles } from "../../components/useDroppedFiles.ts";
import { useStore } from "../../components/useStore.ts";
import { formatSize } from "../../domain/text/size.ts";
import type { RequestDetail } from "../../queries/request.ts";
import { attachFiles, dropUpload, type Upload, uploads } from "../../queries/uploads.ts";
import { useRequestView } from "../../widgets/request/useRequestView.ts";
import styles from "./Uploads.module.css";

function UploadRow({ upload }: { upload: Upload }): ReactNode {
  const { requestId, file, revises, progress, problem } = upload;
  const retry = (): void => {
    dropUpload(upload);
    attachFiles(requestId, [file], revises);
  };
  return (
    <li>
      <div>
        <b>{file.name}</b> {formatSize(file.size)}
        {problem ? (
          <p role="alert">It was not attached. {problem}</p>
        ) : (
          <progress aria-label={`Uploading ${file.name}`} value={progress} />
        )}
      </div>
      {problem && (
        <Button small onClick={retry}>
          Try again
        </Button>
      )}
      <Button
        small
        variant="quiet"
        icon={<X />}
        label={`${problem ? "Dismiss" : "Cancel"} the upload of ${file.name}`}
        // Once the server has the whole file, cancelling can no longer stop it from being attached.
        disabled={progress === 1 && !problem}
        onClick={() => dropUpload(upload)}
      />
    </li>
  );
}

export function Uploads({ request }: { request: RequestDetail }): ReactNode {
  const { editable } = useRequestView(request);
  const isDragging = useDroppedFiles((files) => {
    if (editable) attachFiles(request.id, files);
    else toast("Only the author can attach files, while the request is open.");
  });
  const shown = useStore(uploads).filter(({ requestId }) => requestId === request.id);
  return (
    <>
      {isDragging && editable && (
        <div className={styles.dropArea}>
          <p>
            <Paperclip /> Drop to attach to your draft
          </p>
        </div>
      )}
      {shown.length > 0 && (
        <ul aria-label="Uploads" className={styles.uploads}>
          {shown.map((upload) => (
            <UploadRow key={upload.id} upload={upload} />
          ))}
        </ul>
      )}
    </>
  );
}
