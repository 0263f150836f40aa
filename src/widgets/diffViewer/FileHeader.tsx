import { BookOpen, ChevronDown, ChevronRight, Download, UnfoldVertical } from "lucide-react";
import { memo, type ReactNode } from "react";
import { Badge } from "../../components/Badge.tsx";
import { Button } from "../../components/Button.tsx";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import { Menu } from "../../components/Menu.tsx";
import { shortcutHint } from "../../components/shortcuts/table.ts";
import { kindByName } from "../../domain/attachments/fileKind.ts";
import { fileLabels } from "../../domain/diff/describeFile.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { isOneSided } from "../../domain/diff/patch.ts";
import { WHOLE_FILE } from "../../domain/diff/rows.ts";
import { useActions } from "./actions.ts";
import { AnnotationCount, ChangeCounts } from "./Counts.tsx";
import { useHost } from "./host.ts";
import styles from "./Rows.module.css";

export const FileHeader = memo(function FileHeader({
  file,
  folded,
}: {
  file: DiffFile;
  folded: boolean;
}): ReactNode {
  const [host, actions] = [useHost(), useActions()];
  // An `absent` file is not in this diff, and is listed only because it has threads.
  const isInDiff = !file.absent;
  const nameStart = file.path.lastIndexOf("/") + 1;
  const mayHaveHiddenLines = file.hunks.length > 0 && !isOneSided(file);
  return (
    <div className={styles.header} data-excluded={host.excluded?.has(file.key) || undefined}>
      <Button
        small
        variant="quiet"
        icon={folded ? <ChevronRight /> : <ChevronDown />}
        label={folded ? "Unfold" : "Fold"}
        shortcut="diff.fold"
        onClick={() => actions.toggleFold(file)}
      />
      {host.fileControl?.(file)}
      <h2 title={file.path}>
        <span className={styles.folder}>
          <CodeLine
            text={`${file.oldPath === file.path ? "" : `${file.oldPath} → `}${file.path.slice(0, nameStart)}`}
          />
        </span>
        <span className={styles.name}>
          <CodeLine text={file.path.slice(nameStart)} />
        </span>
      </h2>
      {fileLabels(file).map((label) => (
        <Badge key={label}>{label}</Badge>
      ))}
      <ChangeCounts added={file.added} removed={file.removed} />
      <AnnotationCount annotations={host.annotations?.get(file.key)} />
      <span className={styles.spacer} />
      {host.showRendered && file.hunks.length > 0 && kindByName(file.path) === "markdown" && (
        <Button
          small
          variant="quiet"
          icon={<BookOpen />}
          label="Read it rendered"
          onClick={() => host.showRendered?.(file)}
        />
      )}
      {mayHaveHiddenLines && !folded && host.loadWhole && (
        <Button
          small
          variant="quiet"
          className={styles.wide}
          icon={<UnfoldVertical />}
          label="Show the whole file"
          shortcut="diff.wholeFile"
          onClick={() => actions.expand(file, WHOLE_FILE)}
        />
      )}
      {host.download && isInDiff && (
        <Menu
          small
          variant="quiet"
          icon={<Download />}
          label="Download this file"
          items={[
            file.status !== "added" && {
              label: "Download the old side",
              run: () => host.download?.(file, "old"),
            },
            file.status !== "deleted" && {
              label: "Download the new side",
              run: () => host.download?.(file, "new"),
            },
          ]}
        />
      )}
      {host.setViewed && isInDiff && (
        <label className={styles.viewed} title={shortcutHint("diff.viewed")}>
          <input
            type="checkbox"
            checked={host.viewed?.has(file.key) ?? false}
            onChange={(event) => actions.setViewed(file, event.target.checked)}
          />
          Viewed
        </label>
      )}
    </div>
  );
});
