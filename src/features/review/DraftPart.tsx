import type { ReactNode } from "react";
import { fieldLabel } from "../../domain/review/fields.ts";
import { belongsTo } from "../../queries/publish.ts";
import { useUnsent, useUnsentKeys } from "../../queries/unsent/store.ts";
import { FieldChanges } from "../conversation/FieldChanges.tsx";
import { draftDifferences } from "../request/draftDifferences.ts";
import { Section } from "../request/fields.tsx";
import type { RequestView } from "../request/useRequestView.ts";
import { EntryEditor } from "../text/EntryEditor.tsx";
import styles from "./ReviewDialog.module.css";

function UnsentField({ entryKey }: { entryKey: string }): ReactNode {
  const entry = useUnsent(entryKey);
  if (!entry) return null;
  const label = entry.target.kind === "field" ? fieldLabel(entry.target.field) : "Caption";
  return entry.state === "queued" ? (
    <FieldChanges changes={[{ label, before: entry.base.text, after: entry.content.text }]} />
  ) : (
    <Section title={label}>
      <EntryEditor entryKey={entryKey} entry={entry} label={label} />
    </Section>
  );
}

interface DraftPartProps {
  view: RequestView;
  included: boolean;
  onChange: (included: boolean) => void;
}

/** The author's draft in the Review dialog. Fields left half written would be published too, so they show. */
export function DraftPart({ view, included, onChange }: DraftPartProps): ReactNode {
  const keys = useUnsentKeys(belongsTo(view.request.id, { draft: true }));
  const note = view.draft?.changedescription;
  const differences = [
    ...draftDifferences(view),
    ...(note ? [{ label: fieldLabel("changedescription"), before: "", after: note }] : []),
  ];
  return (
    <>
      <label className={styles.draft}>
        <input type="checkbox" checked={included} onChange={({ target }) => onChange(target.checked)} />
        Also publish my draft of the request
      </label>
      {included && differences.length > 0 && <FieldChanges changes={differences} />}
      {included && keys.map((key) => <UnsentField key={key} entryKey={key} />)}
    </>
  );
}
