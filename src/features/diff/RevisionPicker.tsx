import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import type { DiffView } from "../../domain/diff/anchor.ts";
import type { Revision } from "../../sync/diff/revisions.ts";
import styles from "./DiffPage.module.css";

export interface PickerProps {
  view: DiffView;
  revisions: Revision[];
  onChange: (view: DiffView) => void;
}

function options(revisions: Revision[]): ReactNode {
  return revisions.map(({ number, draft }) => (
    <option key={number} value={number}>
      {`Revision ${number}${draft ? " (unpublished)" : ""}`}
    </option>
  ));
}

/** Picks what to compare: the base or an earlier revision on the left, and a later revision on the right. */
export function RevisionPicker({ view: { revision, since }, revisions, onChange }: PickerProps): ReactNode {
  return (
    <span className={styles.picker}>
      <select
        aria-label="Compare from"
        value={since ?? 0}
        onChange={({ target }) => onChange({ revision, since: Number(target.value) || undefined })}
      >
        <option value={0}>Base</option>
        {options(revisions.filter(({ number }) => number < revision))}
      </select>
      <ArrowRight />
      <select
        aria-label="Revision"
        value={revision}
        onChange={({ target }) =>
          onChange({
            revision: Number(target.value),
            since: since && since < Number(target.value) ? since : undefined,
          })
        }
      >
        {options(revisions)}
      </select>
    </span>
  );
}
