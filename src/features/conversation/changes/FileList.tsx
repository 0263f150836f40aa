import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Check } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Badge } from "../../../components/Badge.tsx";
import { Button } from "../../../components/Button.tsx";
import { CodeLine } from "../../../components/highlight/CodeLine.tsx";
import { fileLabels } from "../../../domain/diff/describeFile.ts";
import { lineFragment } from "../../../domain/diff/links.ts";
import { plural } from "../../../domain/text/plural.ts";
import { diffFilesQuery } from "../../../queries/diff/queries.ts";
import { plainSource, type Revision } from "../../../sync/diff/revisions.ts";
import { ChangeCounts } from "../../../widgets/diffViewer/Counts.tsx";
import { useViewed } from "../../../widgets/diffViewer/useViewed.ts";
import { diffLink } from "../../../widgets/links.ts";
import styles from "./Changes.module.css";
import { ListStatus } from "./ListStatus.tsx";

/** A diff can have thousands of files, and drawing them all at once would hold up the page. */
const FILES_AT_ONCE = 100;

/** Where there is too little room, the folder is cut short and the file's name is kept. */
function Path({ path }: { path: string }): ReactNode {
  const nameStart = path.lastIndexOf("/") + 1;
  return (
    <span className={styles.path}>
      <span>
        <CodeLine text={path.slice(0, nameStart)} />
      </span>
      <span>
        <CodeLine text={path.slice(nameStart)} />
      </span>
    </span>
  );
}

/** A revision's files, each linked to its place in the diff. They come from the patch that the diff page reads. */
export function FileList({ revision }: { revision: Revision }): ReactNode {
  const { requestId, number } = revision;
  const query = useQuery(diffFilesQuery(plainSource(revision)));
  const files = query.data ?? [];
  const { viewed } = useViewed(requestId, number, files);
  const [limit, setLimit] = useState(FILES_AT_ONCE);
  if (!query.data) return <ListStatus query={query} />;
  return (
    <ul aria-label={`Files of revision ${number}`} className={styles.list}>
      {files.slice(0, limit).map((file) => (
        <li key={file.key}>
          {viewed?.has(file.key) && (
            <Check role="img" aria-hidden={false} aria-label="Viewed" data-tone="good" />
          )}
          <Link
            {...diffLink(requestId, { revision: number })}
            hash={lineFragment(file.path)}
            title={file.path}
            aria-label={file.path}
          >
            <Path path={file.path} />
          </Link>{" "}
          {fileLabels(file).map((label) => (
            <Badge
              key={label}
              title={label === "renamed" || label === "copied" ? `From ${file.oldPath}` : undefined}
            >
              {label}
            </Badge>
          ))}{" "}
          <span className={styles.end}>
            <ChangeCounts added={file.added} removed={file.removed} />
          </span>
        </li>
      ))}
      {files.length > limit && (
        <li>
          <Button small variant="quiet" onClick={() => setLimit(limit + FILES_AT_ONCE)}>
            Show more of the {plural(files.length, "file")}
          </Button>
        </li>
      )}
    </ul>
  );
}
