// What the newest revision changes: its size, files and commits.

import { FileUp } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../../components/Button.tsx";
import { revisionsOf } from "../../../sync/diff/revisions.ts";
import { Section } from "../../../widgets/request/fields.tsx";
import type { RequestView } from "../../../widgets/request/useRequestView.ts";
import { useUpdateDiff } from "../../../widgets/request/useUpdateDiff.ts";
import styles from "./Changes.module.css";
import { CommitList } from "./CommitList.tsx";
import { FileSummary } from "./FileSummary.tsx";
import { useIsConversationShown } from "./useIsConversationShown.ts";

export function Changes({ view }: { view: RequestView }): ReactNode {
  const revision = revisionsOf(view.request, view.draft).at(-1);
  const updateDiff = useUpdateDiff(view);
  const mayLoad = useIsConversationShown(view.request.id);
  if (!revision && !updateDiff) return null;
  const tools = updateDiff && (
    <Button small variant="quiet" icon={<FileUp />} onClick={updateDiff}>
      {revision ? "Update the diff" : "Add a diff"}
    </Button>
  );
  return (
    <Section title="Changes" tools={tools}>
      {revision && (
        <div className={styles.box}>
          <FileSummary revision={revision} mayLoad={mayLoad} />
          {revision.diff.commit_count > 0 && <CommitList revision={revision} mayLoad={mayLoad} />}
        </div>
      )}
    </Section>
  );
}
