import { useCallback, useMemo } from "react";
import { useStore } from "../../components/useStore.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { markOf, setViewed, viewedStore } from "../../queries/diff/viewed.ts";
import type { Host } from "./host.ts";

/**
 * Reads and sets the "Viewed" marks. Pass the files as the patch has them, so that a mark does not depend on
 * whether a file's full contents have been loaded.
 */
export function useViewed(
  requestId: number,
  revision: number,
  files: DiffFile[],
): Pick<Host, "viewed" | "setViewed"> {
  const marks = useStore(viewedStore).find(([id]) => id === requestId)?.[1];
  const viewed = useMemo(() => {
    const known = new Set(marks);
    return new Set(
      known.size > 0 ? files.flatMap((file) => (known.has(markOf(file, revision)) ? [file.key] : [])) : [],
    );
  }, [marks, files, revision]);
  const set = useCallback(
    ({ key }: DiffFile, value: boolean): void => {
      const file = files.find((each) => each.key === key);
      if (file && !file.absent) setViewed(requestId, markOf(file, revision), value);
    },
    [requestId, revision, files],
  );
  return { viewed, setViewed: set };
}
