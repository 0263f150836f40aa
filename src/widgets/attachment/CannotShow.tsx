import { FileQuestion } from "lucide-react";
import type { ReactNode } from "react";
import type { FileAttachment } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { EmptyState } from "../../components/EmptyState.tsx";
import { DownloadLink } from "./DownloadLink.tsx";

interface CannotShowProps {
  attachment: FileAttachment;
  retry?: () => void;
  /** The reason, as a sentence. */
  children: ReactNode;
}

/** Shown in place of a file that is too large, damaged or of a kind that has no viewer. */
export function CannotShow({ attachment, retry, children }: CannotShowProps): ReactNode {
  const actions = (
    <>
      {retry && <Button onClick={retry}>Try again</Button>}
      <DownloadLink attachment={attachment} />
    </>
  );
  return (
    <EmptyState icon={<FileQuestion />} title={`${attachment.filename} cannot be shown`} actions={actions}>
      {children}
    </EmptyState>
  );
}
