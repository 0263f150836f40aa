// The counts of changed lines and of threads that are shown beside a file's name.

import { CircleDot, MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount, plural } from "../../domain/text/plural.ts";
import type { ViewerAnnotation } from "./host.ts";
import styles from "./Rows.module.css";

export function ChangeCounts({ added, removed }: { added: number; removed: number }): ReactNode {
  return (
    <span className={styles.counts}>
      {added > 0 && <span data-tone="good">{`+${formatCount(added)}`}</span>}
      {removed > 0 && <span data-tone="bad">{`−${formatCount(removed)}`}</span>}
    </span>
  );
}

export function AnnotationCount({
  annotations = [],
}: {
  annotations: ViewerAnnotation[] | undefined;
}): ReactNode {
  if (annotations.length === 0) return null;
  const open = annotations.filter((annotation) => annotation.open).length;
  const label = `${plural(annotations.length, "thread")}${open ? `, ${open} open` : ""}`;
  return (
    <span
      className={styles.annotationCount}
      data-tone={open ? "warn" : "neutral"}
      role="img"
      aria-label={label}
      title={label}
    >
      {open ? <CircleDot /> : <MessageSquare />}
      {annotations.length}
    </span>
  );
}
