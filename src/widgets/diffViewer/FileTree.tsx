import { Check, ChevronDown, ChevronRight } from "lucide-react";
import { memo, type ReactNode, type Ref, useEffect, useMemo, useRef, useState } from "react";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import { useRowsInView } from "../../components/scroll/useRowsInView.ts";
import { isComposing } from "../../components/shortcuts/keys.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { fileTree } from "../../domain/diff/fileTree.ts";
import { formatCount, plural } from "../../domain/text/plural.ts";
import { AnnotationCount, ChangeCounts } from "./Counts.tsx";
import styles from "./FileTree.module.css";
import { useHost } from "./host.ts";

interface FileTreeProps {
  /** The files that match the filter. */
  files: DiffFile[];
  /** The key of the file being read. */
  current: string | undefined;
  filter: string;
  filterInput: Ref<HTMLInputElement>;
  onFilter: (filter: string) => void;
  onOpen: (file: DiffFile) => void;
}

const ENTRY_HEIGHT = 26;
/** Entries drawn beyond each edge, so that Tab can reach the next one. */
const OVERSCAN = 2;
const LETTERS = { modified: "M", added: "A", deleted: "D", renamed: "R", copied: "C" };
const TONES = { modified: "neutral", added: "good", deleted: "bad", renamed: "accent", copied: "accent" };

function FileEntry({ file, name }: { file: DiffFile; name: string }): ReactNode {
  const host = useHost();
  const annotations = host.annotations?.get(file.key);
  return (
    <>
      {host.viewed?.has(file.key) ? (
        <Check className={styles.viewed} role="img" aria-label="viewed" />
      ) : (
        <span className={styles.status} data-tone={TONES[file.status]} role="img" aria-label={file.status}>
          {file.absent ? "·" : LETTERS[file.status]}
        </span>
      )}
      <span className={styles.name}>
        <CodeLine text={name} />
      </span>
      {annotations ? (
        <AnnotationCount annotations={annotations} />
      ) : (
        <ChangeCounts added={file.added} removed={file.removed} />
      )}
    </>
  );
}

export const FileTree = memo(function FileTree({
  files,
  current,
  filter,
  filterInput,
  onFilter,
  onOpen,
}: FileTreeProps): ReactNode {
  const { viewed, excluded } = useHost();
  const scroller = useRef<HTMLDivElement>(null);
  const [closedFolders, setClosed] = useState<ReadonlySet<string>>(new Set());
  const entries = useMemo(() => fileTree(files, closedFolders), [files, closedFolders]);
  const { first, count } = useRowsInView(scroller, ENTRY_HEIGHT);
  const start = Math.max(0, first - OVERSCAN);
  const currentAt = entries.findIndex((entry) => entry.file && entry.id === current);
  useEffect(() => {
    const element = scroller.current;
    if (!element || currentAt < 0) return;
    const top = currentAt * ENTRY_HEIGHT;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ENTRY_HEIGHT - element.clientHeight));
  }, [currentAt]);

  const toggle = (id: string): void =>
    setClosed(
      new Set(
        closedFolders.has(id) ? [...closedFolders].filter((other) => other !== id) : [...closedFolders, id],
      ),
    );
  // An `absent` file is not in this diff, and is listed only because it has threads.
  const filesInDiff = files.filter((file) => !file.absent);
  const sum = (count: "added" | "removed"): number =>
    filesInDiff.reduce((total, file) => total + file[count], 0);
  return (
    <nav className={styles.tree} aria-label="Files">
      <input
        ref={filterInput}
        type="search"
        aria-label="Filter the files"
        placeholder="Filter the files"
        spellCheck={false}
        value={filter}
        onChange={(event) => onFilter(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === "Enter" && !isComposing(event.nativeEvent) && files[0]) onOpen(files[0]);
          if (event.key === "Escape" && !filter) event.currentTarget.blur();
        }}
      />
      <p className={styles.summary}>
        {viewed
          ? `${filesInDiff.filter((file) => viewed.has(file.key)).length} of ${formatCount(filesInDiff.length)} viewed`
          : plural(filesInDiff.length, "file")}
        <ChangeCounts added={sum("added")} removed={sum("removed")} />
      </p>
      <div ref={scroller} className={styles.entries}>
        <div style={{ height: entries.length * ENTRY_HEIGHT }}>
          {entries.slice(start, first + count + OVERSCAN).map(({ id, name, depth, file }, offset) => {
            const index = start + offset;
            return (
              <button
                key={id}
                type="button"
                className={styles.entry}
                style={{ top: index * ENTRY_HEIGHT, paddingLeft: 8 + depth * 12 }}
                title={file?.path}
                aria-current={index === currentAt || undefined}
                aria-expanded={file ? undefined : !closedFolders.has(id)}
                data-done={viewed?.has(id) || excluded?.has(id) || undefined}
                onClick={() => (file ? onOpen(file) : toggle(id))}
              >
                {file ? (
                  <FileEntry file={file} name={name} />
                ) : (
                  <>
                    {closedFolders.has(id) ? <ChevronRight /> : <ChevronDown />}
                    <span className={styles.name}>
                      <CodeLine text={name} />
                    </span>
                  </>
                )}
              </button>
            );
          })}
        </div>
      </div>
    </nav>
  );
});
