import { type ReactNode, useMemo, useState } from "react";
import { lazyPanel } from "../../components/lazyPanel.tsx";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";
import type { Host } from "../../widgets/diffViewer/host.ts";

const RenderedFile = lazyPanel(
  "the rendered file",
  async () => (await import("./RenderedFile.tsx")).RenderedFile,
);

/** Lets the diff viewer open a Markdown file rendered. Returns the host for that, and the dialog if it is open. */
export function useRenderedFile(source: DiffSource | undefined, host: Host): [Host, ReactNode] {
  const [shown, setShown] = useState<{ source?: DiffSource; file: DiffFile }>();
  const withRendered = useMemo(
    (): Host => ({ ...host, showRendered: (file) => setShown({ source, file }) }),
    [host, source],
  );
  const dialog = source && shown?.source === source && (
    <RenderedFile
      source={source}
      file={shown.file}
      onClose={() => setShown(undefined)}
      onComment={(file, range) => {
        setShown(undefined);
        host.comment?.(file, range);
      }}
    />
  );
  return [withRendered, dialog];
}
