import { PanelLeft, Search, SearchX } from "lucide-react";
import { type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "../../components/Button.tsx";
import { EmptyState } from "../../components/EmptyState.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { matchesFilter } from "../../domain/diff/fileTree.ts";
import { CodePane, type PaneHandle } from "./CodePane.tsx";
import { FileTree } from "./FileTree.tsx";
import { type Host, HostContext } from "./host.ts";
import { setPreferences, usePreferences } from "./preferences.ts";
import type { Cursor } from "./useCursor.ts";
import styles from "./Viewer.module.css";
import { ViewOptions } from "./ViewOptions.tsx";

interface DiffViewerProps {
  files: DiffFile[];
  host: Host;
  /** The cursor moves here whenever this is a new object. */
  target?: Cursor;
  /** `controls` go at the start of the toolbar, and `extras` at its end. */
  controls?: ReactNode;
  extras?: ReactNode;
  /** Between the toolbar and the code. */
  banner?: ReactNode;
  /** Shown in place of the code, while it loads or if there is none. */
  placeholder?: ReactNode;
  /** Changing this resets the code pane, while the toolbar keeps its state and its focus. */
  viewKey?: string;
}

/**
 * The diff viewer: toolbar, file tree and code. It never calls the server; the page does that through `host`.
 */
export function DiffViewer({
  files,
  host,
  target,
  controls,
  extras,
  banner,
  placeholder,
  viewKey,
}: DiffViewerProps): ReactNode {
  const { tree, narrow } = usePreferences();
  const pane = useRef<PaneHandle>(null);
  const filterInput = useRef<HTMLInputElement>(null);
  const [filter, setFilter] = useState("");
  const [current, setCurrent] = useState<string>();
  /**
   * On a narrow screen the file tree covers the code, so it opens as a drawer and the choice is not saved.
   */
  const [isDrawerOpen, setDrawer] = useState(false);
  const filteredFiles = useMemo(
    () => (filter ? files.filter((file) => matchesFilter(file, filter)) : files),
    [files, filter],
  );

  const hasTree = narrow ? isDrawerOpen : tree;
  const showTree = (tree: boolean): void => (narrow ? setDrawer(tree) : setPreferences({ tree }));
  const goToFile = useCallback((file: DiffFile): void => {
    setDrawer(false);
    pane.current?.goTo({ file: file.key, id: "header" }, { align: "top" });
  }, []);
  useShortcuts({
    "diff.tree": () => showTree(!hasTree),
    "diff.filter": () => {
      flushSync(() => showTree(true));
      filterInput.current?.select();
    },
  });
  useEffect(() => {
    if (target) pane.current?.followLink(target);
  }, [target]);

  const nothingMatches = (
    <EmptyState
      icon={<SearchX />}
      title="No file matches the filter"
      actions={<Button onClick={() => setFilter("")}>Show all files</Button>}
    />
  );
  return (
    <HostContext value={host}>
      <div className={styles.viewer}>
        <div className={styles.toolbar}>
          <Button
            variant="quiet"
            icon={<PanelLeft />}
            label="Files"
            shortcut="diff.tree"
            aria-expanded={hasTree}
            onClick={() => showTree(!hasTree)}
          />
          <div className={styles.controls}>{controls}</div>
          <ViewOptions />
          <Button
            variant="quiet"
            icon={<Search />}
            label="Find"
            shortcut="diff.find"
            onClick={() => pane.current?.openFind()}
          />
          {extras}
        </div>
        {banner}
        <div className={styles.body}>
          {hasTree && !placeholder && (
            <FileTree
              files={filteredFiles}
              current={current}
              filter={filter}
              filterInput={filterInput}
              onFilter={setFilter}
              onOpen={goToFile}
            />
          )}
          {placeholder ||
            (filteredFiles.length === 0 ? (
              nothingMatches
            ) : (
              <CodePane
                key={viewKey}
                viewKey={viewKey}
                ref={pane}
                files={filteredFiles}
                onCurrent={setCurrent}
              />
            ))}
        </div>
      </div>
    </HostContext>
  );
}
