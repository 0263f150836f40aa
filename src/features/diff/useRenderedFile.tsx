import { lazy, type ReactNode, Suspense, useMemo, useState } from "react";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";
import type { Host } from "../../widgets/diffViewer/host.ts";

const RenderedFile = lazy(() => import("./RenderedFile.tsx"));

/** Lets the diff viewer open a Markdown file rendered. Returns the host for that, and the dialog if it is open. */
export function useRenderedFile(source: DiffSource | undefined, host: Host): [Host, ReactNode] {
  const [shown, setShown] = useState<{ source?: DiffSource; file: DiffFile }>();
  const withRendered = useMemo(
    (): Host => ({ ...host, showRendered: (file) => setShown({ source, file }) }),
    [host, source],
  );
  const dialog = source && shown?.source === source && (
    <Suspense>
      <RenderedFile
        source={source}
        file={shown.file}
        onClose={() => setShown(undefined)}
        onComment={(file, range) => {
          setShown(undefined);
          host.comment?.(file, range);
        }}
      />
    </Suspense>
  );
  return [withRendered, dialog];
}
