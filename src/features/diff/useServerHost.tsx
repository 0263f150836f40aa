import { useCallback, useMemo, useState } from "react";
import { diffPath } from "../../domain/address.ts";
import type { DiffAnchor, DiffView } from "../../domain/diff/anchor.ts";
import { commitQuery } from "../../domain/diff/commitQuery.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { lineFragment } from "../../domain/diff/links.ts";
import { canPrefetch } from "../../queries/budget.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";
import type { Host } from "../../widgets/diffViewer/host.ts";
import type { Cursor } from "../../widgets/diffViewer/useCursor.ts";
import { useViewed } from "../../widgets/diffViewer/useViewed.ts";
import { startComment } from "../../widgets/thread/startComment.ts";
import { downloadFile } from "./downloadFile.ts";
import { Pictures } from "./Pictures.tsx";
import { fitsPatch, useAnnotations } from "./useAnnotations.tsx";
import { useDiscussion } from "./useDiscussion.ts";
import { useLinkTarget } from "./useLinkTarget.ts";
import { useWholeFiles } from "./useWholeFiles.ts";

/**
 * Connects the diff viewer to the server. It supplies threads, full file contents, viewed marks and links.
 */
export function useServerHost(
  requestId: number,
  source: DiffSource | undefined,
  loaded: DiffFile[] | undefined,
): { files: DiffFile[]; host: Host; target: Cursor | undefined } {
  const { items, files: patched } = useDiscussion(requestId, source?.view, loaded);
  const [reachedFiles, setReachedFiles] = useState<ReadonlySet<DiffFile>>(new Set());

  const needsWhole = useCallback(
    (file: DiffFile): boolean => {
      if (!source || !reachedFiles.has(file) || file.absent || file.binary) return false;
      const untrusted = file.pending || file.damage || file.legacyEncoding;
      return Boolean(untrusted || items.get(file.key)?.some((item) => !fitsPatch(item, source.view, file)));
    },
    [source, reachedFiles, items],
  );
  const whole = useWholeFiles(source, patched, needsWhole);
  const annotations = useAnnotations({ source, items, patched, whole, read: reachedFiles });
  const { viewed, setViewed } = useViewed(requestId, source?.view.revision ?? 0, patched);
  const { load, problems } = whole;

  const host = useMemo((): Host => {
    if (!source) return {};
    const { view } = source;
    const wantsServer = (file: DiffFile): boolean =>
      Boolean(items.has(file.key) || file.binary || file.pending || file.damage || file.legacyEncoding);
    return {
      annotations,
      viewed,
      setViewed,
      problems,
      loadWhole: (file) => load(file.key),
      onReading(keys) {
        // Also load the next file that has threads, so that its threads are in place before it scrolls into
        // view.
        const later = patched.slice(patched.findIndex(({ key }) => key === keys.at(-1)) + 1);
        const fileToPrefetch =
          keys.length > 0 && canPrefetch() ? later.slice(0, 3).find(({ key }) => items.has(key)) : undefined;
        const newlyReached = patched.filter(
          (file) =>
            (file === fileToPrefetch || keys.includes(file.key)) &&
            wantsServer(file) &&
            !reachedFiles.has(file),
        );
        if (newlyReached.length > 0) setReachedFiles(new Set([...reachedFiles, ...newlyReached]));
      },
      comment(file, { side, first, last }, text) {
        const anchor: DiffAnchor = {
          version: view.firstCommit ? 2 : 1,
          ...view,
          path: file.path,
          side,
          first,
          last,
          renumbered: file.renumbered,
        };
        // Saving the comment needs the server's row numbers. Loading them now makes the save quick, and
        // reveals any problem before the user has written much.
        load(file.key);
        startComment(requestId, { kind: "diff", anchor }, text);
      },
      download: (file, side) => void downloadFile(source, file, side),
      linkTo: (file, range) => diffUrl(requestId, view, lineFragment(file.path, range)),
      pictures: (file) => <Pictures source={source} file={file} enabled={reachedFiles.has(file)} />,
    };
  }, [requestId, source, patched, items, reachedFiles, annotations, viewed, setViewed, problems, load]);

  return { files: whole.files, host, target: useLinkTarget(source, patched, items) };
}

/** A full address, to give to someone else. */
function diffUrl(requestId: number, view: DiffView, fragment: string): string {
  const url = new URL(`.${diffPath(requestId, view)}#${fragment}`, document.baseURI);
  url.search = `${new URLSearchParams(commitQuery(view))}`;
  return url.href;
}
