import type { ReactNode } from "react";

/** How many requests a section has, with a plus sign while there may be more. */
export function SectionCount({ count, partial }: { count: number; partial?: boolean }): ReactNode {
  return partial ? (
    <span title="At least this many: older requests are not sorted yet">{count}+</span>
  ) : (
    count
  );
}
