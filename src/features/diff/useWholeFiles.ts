import { type UseQueryResult, useQueries } from "@tanstack/react-query";
import { useCallback, useMemo, useState } from "react";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { queryClient } from "../../queries/client.ts";
import { wholeFileQuery } from "../../queries/diff/queries.ts";
import { describeProblem } from "../../queries/problem.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";

export interface WholeFiles {
  /** Every file: whole where that has been loaded, and otherwise as the patch has it. */
  files: DiffFile[];
  problems: ReadonlyMap<string, string>;
  load: (key: string) => void;
}

/** `needed` are the files that cannot be shown, or their threads placed, from the patch alone. */
export function useWholeFiles(
  source: DiffSource | undefined,
  patched: DiffFile[],
  needed: (file: DiffFile) => boolean,
): WholeFiles {
  const [asked, setAsked] = useState(() => new Set<DiffFile>());
  const wanted = useMemo(
    () => patched.filter((file) => !file.whole && (asked.has(file) || needed(file))),
    [patched, asked, needed],
  );
  const combine = useCallback(
    (results: UseQueryResult<DiffFile>[]) => {
      const byKey = new Map(wanted.map((file, at) => [file.key, results[at]]));
      const problems = new Map<string, string>();
      for (const [key, result] of byKey)
        if (result?.error && !result.isFetching) problems.set(key, describeProblem(result.error));
      // A function, so that React Query does not walk every line to see what changed.
      const files = patched.map((file) => byKey.get(file.key)?.data ?? file);
      return { problems, files: () => files };
    },
    [patched, wanted],
  );
  const { problems, files } = useQueries({
    queries: source ? wanted.map((file) => wholeFileQuery(source, file)) : [],
    combine,
  });

  const load = useCallback(
    (key: string): void => {
      const file = patched.find((each) => each.key === key);
      if (!source || !file) return;
      setAsked((old) => (old.has(file) ? old : new Set(old).add(file)));
      // This also tries again after a failure.
      void queryClient.prefetchQuery(wholeFileQuery(source, file));
    },
    [source, patched],
  );
  return { files: useSameList(files()), problems, load };
}

/** The same array for as long as it holds the same items. */
export function useSameList<T>(list: T[]): T[] {
  const [kept, setKept] = useState(list);
  if (kept === list || (kept.length === list.length && kept.every((item, at) => item === list[at])))
    return kept;
  setKept(list);
  return list;
}
