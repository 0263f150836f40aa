import { Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { ChooseFiles } from "../../components/ChooseFiles.tsx";
import { listAttachments } from "../../domain/attachments/drafts.ts";
import { attachFiles } from "../../queries/uploads.ts";
import { Section } from "../../widgets/request/fields.tsx";
import type { RequestView } from "../../widgets/request/useRequestView.ts";
import styles from "./Attachments.module.css";
import { AttachmentTile } from "./AttachmentTile.tsx";

export function Attachments({ view }: { view: RequestView }): ReactNode {
  const listed = listAttachments(view.request, view.draft);
  if (listed.length === 0 && !view.editable) return null;
  const add = view.editable && (
    <ChooseFiles
      multiple
      small
      variant="quiet"
      icon={<Paperclip />}
      title="You can also drop or paste files anywhere on this page"
      onFiles={(files) => attachFiles(view.request.id, files)}
    >
      Attach files
    </ChooseFiles>
  );
  return (
    <Section title="Attachments" tools={add}>
      <ul className={styles.list}>
        {listed.map((each) => (
          <AttachmentTile key={each.attachment.id} view={view} {...each} />
        ))}
      </ul>
    </Section>
  );
}
