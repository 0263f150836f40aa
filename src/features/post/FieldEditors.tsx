import type { ReactNode } from "react";
import { LineEditor } from "../../components/editor/LineEditor.tsx";
import type { Edits, FormValues } from "../../queries/post/edits.ts";
import { FIELD_COMPLETERS } from "../../widgets/text/completers.ts";
import { RichEditor } from "../../widgets/text/RichEditor.tsx";
import { Labelled } from "./Labelled.tsx";
import styles from "./Post.module.css";

type RichField = "description" | "testingDone" | "changeDescription";

interface FieldEditorsProps {
  values: FormValues;
  /** "What changed" is offered only when updating a request that is already published. */
  isPublished: boolean;
  onEdit: (edit: Edits) => void;
  onSave: () => void;
}

export function FieldEditors({ values, isPublished, onEdit, onSave }: FieldEditorsProps): ReactNode {
  const line = (name: Exclude<keyof FormValues, RichField>, label: string, completes = ""): ReactNode => (
    <Labelled label={label}>
      <LineEditor
        label={label}
        value={values[name]}
        completer={FIELD_COMPLETERS[completes]}
        onChange={(text) => onEdit({ [name]: text })}
      />
    </Labelled>
  );
  const rich = (name: RichField, label: string): ReactNode => (
    <Labelled label={label}>
      <RichEditor
        label={label}
        value={values[name]}
        onChange={(text) => onEdit({ [name]: text })}
        onSave={onSave}
      />
    </Labelled>
  );
  return (
    <>
      {isPublished && rich("changeDescription", "What changed")}
      {line("summary", "Summary")}
      <div className={styles.twoColumns}>
        {line("people", "People", "target_people")}
        {line("groups", "Groups", "target_groups")}
      </div>
      {rich("description", "Description")}
      {rich("testingDone", "Testing done")}
      <div className={styles.threeColumns}>
        {line("branch", "Lands on")}
        {line("bugs", "Bugs")}
        {line("dependsOn", "Depends on", "depends_on")}
      </div>
    </>
  );
}
