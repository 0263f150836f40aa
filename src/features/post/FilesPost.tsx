// The Post page for a request that has only attachments, such as a design review.

import { useMutation } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { Images, Paperclip, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { ChooseFiles } from "../../components/ChooseFiles.tsx";
import { EmptyState } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import { useDroppedFiles } from "../../components/useDroppedFiles.ts";
import { formatSize } from "../../domain/text/size.ts";
import { describeProblem } from "../../queries/problem.ts";
import { createWithAttachments } from "../../queries/uploads.ts";
import { requestLink } from "../../widgets/links.ts";
import styles from "./Post.module.css";

export function FilesPost({ heading }: { heading: ReactNode }): ReactNode {
  const navigate = useNavigate();
  const [files, setFiles] = useState<File[]>([]);
  const add = (added: File[]): void => setFiles([...files, ...added]);
  useDroppedFiles(add);
  const creating = useMutation({ mutationFn: createWithAttachments });
  const create = (): void => creating.mutate(files, { onSuccess: (id) => void navigate(requestLink(id)) });
  return (
    <div className={styles.page}>
      <div className={styles.side}>
        <div className={styles.section}>
          {heading}
          <p className={styles.hint}>
            A request for pictures or documents alone. It has no repository, so it can never have a diff. You
            write its description and choose its reviewers next, in the draft.
          </p>
          {files.map((file, at) => (
            <div key={at} className={styles.patchFile}>
              <b>{file.name}</b> {formatSize(file.size)}
              <Button
                small
                variant="quiet"
                icon={<X />}
                label={`Remove ${file.name}`}
                onClick={() => setFiles(files.toSpliced(at, 1))}
              />
            </div>
          ))}
          <div>
            <ChooseFiles multiple icon={<Paperclip />} onFiles={add}>
              Choose files
            </ChooseFiles>
          </div>
        </div>
        <footer className={styles.actions}>
          {creating.error && <Notice tone="bad">{describeProblem(creating.error)}</Notice>}
          <div className={styles.buttons}>
            <span />
            <Button variant="primary" disabled={files.length === 0 || creating.isPending} onClick={create}>
              Create the draft
            </Button>
          </div>
        </footer>
      </div>
      <div className={styles.dropZone}>
        <EmptyState icon={<Images />} title="Drop or paste files here">
          Reviewers can comment on a part of a picture, on lines of text, or on any file as a whole.
        </EmptyState>
      </div>
    </div>
  );
}
