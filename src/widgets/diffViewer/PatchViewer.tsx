import { FileQuestion } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { EmptyState } from "../../components/EmptyState.tsx";
import { type DiffFile, readDiff, TooLargeError } from "../../domain/diff/diffFile.ts";
import { inReadingOrder } from "../../domain/diff/fileTree.ts";
import { DiffViewer } from "./DiffViewer.tsx";

interface PatchViewerProps {
  patch: Uint8Array;
  /** Renders a control, such as a checkbox, in each file's header. */
  fileControl?: (file: DiffFile) => ReactNode;
  /** Paths of files to show folded and struck out. */
  excluded?: ReadonlySet<string>;
  /** At the start of the toolbar. */
  controls?: ReactNode;
}

function read(patch: Uint8Array): { files: DiffFile[]; title?: string; reason?: string } {
  try {
    const files = inReadingOrder(readDiff(patch));
    return { files, title: files.length === 0 ? "No changes" : undefined };
  } catch (error) {
    const title =
      error instanceof TooLargeError ? "This diff is too large to show" : "This patch cannot be read";
    return { files: [], title, reason: (error as Error).message };
  }
}

/** The viewer for a patch that is not on the server. It fills its flex parent. */
export function PatchViewer({ patch, fileControl, excluded, controls }: PatchViewerProps): ReactNode {
  const { files, title, reason } = useMemo(() => read(patch), [patch]);
  const host = useMemo(() => ({ fileControl, excluded }), [fileControl, excluded]);
  const placeholder = title && (
    <EmptyState icon={<FileQuestion />} title={title}>
      {reason}
    </EmptyState>
  );
  return <DiffViewer files={files} host={host} controls={controls} placeholder={placeholder} />;
}
