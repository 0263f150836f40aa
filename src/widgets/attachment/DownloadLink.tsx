import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { FileAttachment } from "../../api/index.ts";
import { buttonClass } from "../../components/Button.tsx";
import { attachmentAddress } from "../../queries/attachments.ts";

export function DownloadLink({ attachment }: { attachment: FileAttachment }): ReactNode {
  return (
    <a href={attachmentAddress(attachment)} download={attachment.filename} className={buttonClass()}>
      <Download />
      Download
    </a>
  );
}
