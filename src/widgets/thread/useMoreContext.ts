import { useState } from "react";
import type { LineRange } from "../../domain/diff/anchor.ts";
import { excerptWithContext } from "../../domain/diff/excerpt.ts";
import { type DiffLine, linesOf } from "../../domain/diff/patch.ts";
import { renumber } from "../../domain/diff/wholeFile.ts";
import { queryClient } from "../../queries/client.ts";
import { wholeFileQuery } from "../../queries/diff/queries.ts";
import type { CommentLines } from "../../sync/diff/commentLines.ts";
import { useAction } from "../problem/useAction.ts";

/** How many lines each step adds, both above and below. */
const STEP = 10;
/** Beyond this, the diff is the better place to read. */
const MAX_CONTEXT = 100;

interface Context {
  lines: DiffLine[];
  /** The comment's own lines among them. */
  range: LineRange;
  count: number;
  isLargest: boolean;
}

interface MoreContext {
  /** Undefined until the reader asks for more. */
  context?: Context;
  busy: boolean;
  showMore: () => void;
  reset: () => void;
}

/** Widens a comment's excerpt step by step. The first step loads the whole file. */
export function useMoreContext(commented: CommentLines | undefined): MoreContext {
  const [context, setContext] = useState<Context>();
  const { run, busy } = useAction("More lines could not be loaded.", async () => {
    if (!commented?.range) return;
    const { source, file } = commented;
    const whole = file.whole ? file : await queryClient.fetchQuery(wholeFileQuery(source, file));
    const range = file.whole ? commented.range : renumber(file, whole, commented.range);
    const count = (context?.count ?? 0) + STEP;
    const lines = excerptWithContext(whole, range, count);
    setContext({
      lines,
      range,
      count,
      isLargest: count >= MAX_CONTEXT || lines.length === linesOf(whole).length,
    });
  });
  return { context, busy, showMore: () => run(), reset: () => setContext(undefined) };
}
