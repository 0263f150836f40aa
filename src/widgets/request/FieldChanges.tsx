import { diffArrays } from "diff";
import type { ReactNode } from "react";
import type { FieldChange } from "../../domain/review/fields.ts";
import { splitWords } from "../../domain/text/characters.ts";
import { directionOf } from "../../domain/text/direction.ts";
import styles from "./FieldChanges.module.css";

// With more changed words than this, marking each is slow and no clearer than showing the old text and then
// the new.
const MAX_EDITS = 300;

function Words({ before, after }: FieldChange): ReactNode {
  const wholeReplacement = [
    { value: [before], removed: true, added: false },
    { value: [after], removed: false, added: true },
  ];
  return (
    diffArrays(splitWords(before), splitWords(after), { maxEditLength: MAX_EDITS }) ?? wholeReplacement
  ).map(({ value, added, removed }, index) => {
    const text = value.join("");
    if (added) return <ins key={index}>{text}</ins>;
    return removed ? <del key={index}>{text}</del> : text;
  });
}

/** Fields before and after, with the changed words marked. */
export function FieldChanges({ changes }: { changes: FieldChange[] }): ReactNode {
  return (
    <dl className={styles.changes}>
      {changes.map((change) => (
        <div key={`${change.label} ${change.after}`}>
          <dt>{change.label}</dt>
          <dd dir={directionOf(change.after || change.before)}>
            {change.before === change.after ? "Text type changed" : <Words {...change} />}
          </dd>
        </div>
      ))}
    </dl>
  );
}
