import type { ReactNode } from "react";
import { fieldLabel } from "../../../domain/review/fields.ts";
import { useUnsent, useUnsentKeys } from "../../../queries/unsent/store.ts";
import { draftDifferences } from "../../../widgets/request/draftDifferences.ts";
import { FieldChanges } from "../../../widgets/request/FieldChanges.tsx";
import { Section } from "../../../widgets/request/fields.tsx";
import type { RequestView } from "../../../widgets/request/useRequestView.ts";
import { UnsentEditor } from "../../../widgets/text/UnsentEditor.tsx";
import { belongsTo } from "../../../workflows/publish/unpublished.ts";
import styles from "./ReviewDialog.module.css";

function UnsentField({ editKey }: { editKey: string }): ReactNode {
  const edit = useUnsent(editKey);
  if (!edit) return null;
  const label = edit.target.kind === "field" ? fieldLabel(edit.target.field) : "Caption";
  return edit.state === "queued" ? (
    <FieldChanges changes={[{ label, before: edit.base.text, after: edit.content.text }]} />
  ) : (
    <Section title={label}>
      <UnsentEditor editKey={editKey} edit={edit} label={label} />
    </Section>
  );
}

interface DraftPartProps {
  view: RequestView;
  included: boolean;
  onChange: (included: boolean) => void;
}

/**
 * The author's draft of the request, in the Review dialog. Fields that are still being edited would be
 * published too, so they are shown.
 */
export function DraftPart({ view, included, onChange }: DraftPartProps): ReactNode {
  const keys = useUnsentKeys(belongsTo(view.request.id, { draft: true }));
  const note = view.draft?.changedescription;
  const differences = [
    ...draftDifferences(view),
    ...(note ? [{ label: fieldLabel("changedescription"), before: "", after: note }] : []),
  ];
  return (
    <>
      <label className={styles.choice}>
        <input type="checkbox" checked={included} onChange={({ target }) => onChange(target.checked)} />
        Also publish my draft of the request
      </label>
      {included && differences.length > 0 && <FieldChanges changes={differences} />}
      {included && keys.map((key) => <UnsentField key={key} editKey={key} />)}
    </>
  );
}
