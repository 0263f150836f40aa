// Loads files' full contents on demand. A patch has only the changed lines and a little context.

import { type UseQueryResult, useQueries } from "@tanstack/react-query";
import { useCallback, useMemo, useState } from "react";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { queryClient } from "../../queries/client.ts";
import { wholeFileQuery } from "../../queries/diff/queries.ts";
import { describeProblem } from "../../queries/problem.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";

export interface WholeFiles {
  /** Every file, with its full contents if they have been loaded, and otherwise as the patch has it. */
  files: DiffFile[];
  problems: ReadonlyMap<string, string>;
  load: (key: string) => void;
}

/** `needed` says whether a file has to be loaded in full before it can be shown or its threads positioned. */
export function useWholeFiles(
  source: DiffSource | undefined,
  patched: DiffFile[],
  needed: (file: DiffFile) => boolean,
): WholeFiles {
  const [requestedFiles, setRequestedFiles] = useState(() => new Set<DiffFile>());
  const filesToLoad = useMemo(
    () => patched.filter((file) => !file.whole && (requestedFiles.has(file) || needed(file))),
    [patched, requestedFiles, needed],
  );
  const combine = useCallback(
    (results: UseQueryResult<DiffFile>[]) => {
      const byKey = new Map(filesToLoad.map((file, at) => [file.key, results[at]]));
      const problems = new Map<string, string>();
      for (const [key, result] of byKey)
        if (result?.error && !result.isFetching) problems.set(key, describeProblem(result.error));
      // The files are returned inside a function, which stops React Query from deep-comparing every line.
      const files = patched.map((file) => byKey.get(file.key)?.data ?? file);
      return { problems, files: () => files };
    },
    [patched, filesToLoad],
  );
  const { problems, files } = useQueries({
    queries: source ? filesToLoad.map((file) => wholeFileQuery(source, file)) : [],
    combine,
  });

  const load = useCallback(
    (key: string): void => {
      const file = patched.find((each) => each.key === key);
      if (!source || !file) return;
      setRequestedFiles((old) => (old.has(file) ? old : new Set(old).add(file)));
      // This also tries again after a failure.
      void queryClient.prefetchQuery(wholeFileQuery(source, file));
    },
    [source, patched],
  );
  return { files: useSameList(files()), problems, load };
}

/**
 * Returns the previous array if the new one has the same items, so that memoized values are not recomputed.
 */
export function useSameList<T>(list: T[]): T[] {
  const [kept, setKept] = useState(list);
  if (kept === list || (kept.length === list.length && kept.every((item, at) => item === list[at])))
    return kept;
  setKept(list);
  return list;
}
