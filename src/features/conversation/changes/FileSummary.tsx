import { useQuery } from "@tanstack/react-query";
import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../../components/Badge.tsx";
import { CodeLine } from "../../../components/highlight/CodeLine.tsx";
import { largestFirst, totalChanges } from "../../../domain/diff/changeSummary.ts";
import type { DiffFile } from "../../../domain/diff/diffFile.ts";
import { plural } from "../../../domain/text/plural.ts";
import { diffFilesQuery } from "../../../queries/diff/queries.ts";
import { plainSource, type Revision } from "../../../sync/diff/revisions.ts";
import { ChangeCounts } from "../../../widgets/diffViewer/Counts.tsx";
import styles from "./Changes.module.css";
import { FileList } from "./FileList.tsx";
import { useUnfolded } from "./useUnfolded.ts";

/** More names than fit on the line. */
const NAMES_SHOWN = 12;

function Totals({ files }: { files: DiffFile[] }): ReactNode {
  const names = largestFirst(files)
    .slice(0, NAMES_SHOWN)
    .map(({ path }) => path.slice(path.lastIndexOf("/") + 1));
  return (
    <>
      <span>{plural(files.length, "file")}</span> <ChangeCounts {...totalChanges(files)} />{" "}
      <span className={styles.names} aria-hidden>
        <CodeLine text={`${names.join(", ")}${files.length > names.length ? ", …" : ""}`} />
      </span>
    </>
  );
}

/** One line that unfolds to the list of files. It is as tall before the patch arrives as after, so nothing jumps. */
export function FileSummary({ revision, mayLoad }: { revision: Revision; mayLoad: boolean }): ReactNode {
  const { data: files, error } = useQuery({
    ...diffFilesQuery(plainSource(revision)),
    enabled: mayLoad,
    // A page that is left open must not keep asking for a diff that nobody has opened.
    refetchInterval: false,
  });
  const [isOpen, setOpen] = useUnfolded(`${revision.requestId} files`);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className={styles.summary}>
        <ChevronRight />
        <b>Revision {revision.number}</b> {revision.draft && <Badge tone="warn">Draft</Badge>}{" "}
        {files ? (
          <Totals files={files} />
        ) : (
          error && <span className={styles.muted}>Its files cannot be listed</span>
        )}
      </summary>
      {isOpen && <FileList revision={revision} />}
    </details>
  );
}
