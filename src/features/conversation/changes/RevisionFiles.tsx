import type { ReactNode } from "react";
import type { Revision } from "../../../sync/diff/revisions.ts";
import timeline from "../Timeline.module.css";
import styles from "./Changes.module.css";
import { FileList } from "./FileList.tsx";
import { useUnfolded } from "./useUnfolded.ts";

/** The files of a revision in the timeline. Its patch is read only when the reader unfolds them. */
export function RevisionFiles({ revision }: { revision: Revision }): ReactNode {
  const [isOpen, setOpen] = useUnfolded(`${revision.requestId} revision ${revision.number}`);
  return (
    <details
      className={timeline.details}
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>Files</summary>
      {isOpen && (
        <div className={styles.box}>
          <FileList revision={revision} />
        </div>
      )}
    </details>
  );
}
