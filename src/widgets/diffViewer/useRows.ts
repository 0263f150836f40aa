import { useMemo, useState } from "react";
import { isGenerated } from "../../domain/diff/describeFile.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { joinRows, type RowList } from "../../domain/diff/rowLocation.ts";
import { type Expansion, type FileOptions, fileRows, type Row } from "../../domain/diff/rows.ts";
import type { Host } from "./host.ts";
import type { Preferences } from "./preferences.ts";

const rowCache = new WeakMap<DiffFile, { options: string; rows: Row[] }>();

/**
 * Caches each file's rows. When one file changes, the other files' rows keep their identity and do not render
 * again.
 */
function cachedRows(file: DiffFile, options: FileOptions): Row[] {
  const key = JSON.stringify(options);
  const known = rowCache.get(file);
  if (known?.options === key) return known.rows;
  const rows = fileRows(file, options);
  rowCache.set(file, { options: key, rows });
  return rows;
}

export interface Folding {
  /** Without `folded`, the file returns to its default state. */
  fold: (key: string, folded?: boolean) => void;
  reveal: (key: string, stretch: Expansion) => void;
}

export interface Rows {
  list: RowList;
  folded: ReadonlySet<string>;
  folding: Folding;
  /**
   * Each file's rows as if it were unfolded. Threads whose lines are not known yet are at the top of their
   * file.
   */
  unfolded: () => Row[][];
}

/** Returns the diff's rows, with functions to fold files and to reveal hidden lines. */
export function useRows(
  files: DiffFile[],
  { annotations, viewed, excluded }: Host,
  { layout, hideWhitespace }: Preferences,
): Rows {
  const [foldChoices, setChosen] = useState<ReadonlyMap<string, boolean | undefined>>(new Map());
  const [revealed, setRevealed] = useState<ReadonlyMap<string, Expansion[]>>(new Map());

  const folded = useMemo(() => {
    const isFoldedByDefault = (file: DiffFile): boolean => {
      if (viewed?.has(file.key) || excluded?.has(file.key)) return true;
      return !annotations?.has(file.key) && (file.rebased === "only" || isGenerated(file));
    };
    return new Set(
      files.filter((file) => foldChoices.get(file.key) ?? isFoldedByDefault(file)).map((file) => file.key),
    );
  }, [files, foldChoices, annotations, viewed, excluded]);

  const { list, unfolded } = useMemo(() => {
    const optionsOf = ({ key }: DiffFile, everything = false): FileOptions => ({
      layout,
      hideWhitespace,
      folded: folded.has(key) && (!everything || excluded?.has(key) === true),
      revealed: revealed.get(key) ?? [],
      annotations: (annotations?.get(key) ?? []).flatMap(({ id, range, pending }) =>
        pending && !everything ? [] : [{ id, range }],
      ),
    });
    return {
      list: joinRows(files.map((file) => cachedRows(file, optionsOf(file)))),
      unfolded: () => files.map((file) => fileRows(file, optionsOf(file, true))),
    };
  }, [files, layout, hideWhitespace, folded, revealed, annotations, excluded]);

  const folding = useMemo<Folding>(
    () => ({
      fold: (key, value) => setChosen((old) => (old.get(key) === value ? old : new Map(old).set(key, value))),
      reveal: (key, stretch) =>
        setRevealed((old) => new Map(old).set(key, [...(old.get(key) ?? []), stretch])),
    }),
    [],
  );
  return { list, folded, folding, unfolded };
}
