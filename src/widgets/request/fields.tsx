// Shows a review request's fields, and lets its author edit them in place.

import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { fieldLabel, isListField, splitList } from "../../domain/review/fields.ts";
import { fieldContent } from "../../workflows/outbox/edit.ts";
import { RichText } from "../text/RichText.tsx";
import { startEditing } from "../text/startEditing.ts";
import { type Editable, useEditable } from "../text/useEditable.tsx";
import styles from "./Fields.module.css";
import type { RequestView } from "./useRequestView.ts";

export function useField({ request, fields }: RequestView, field: string): Editable {
  const [target, stored] = [{ kind: "field", field } as const, fieldContent(fields, field)];
  const editable = useEditable(request.id, target, fieldLabel(field), stored);
  const items = isListField(field) && !editable.editor ? splitList(editable.content.text) : [];
  if (items.length === 0) return editable;
  // Open a list with a trailing comma, so that typing starts a new item and does not change the last one.
  const withTrailingComma = { ...stored, text: `${items.join(", ")}, ` };
  return { ...editable, edit: () => startEditing(request.id, target, stored, withTrailingComma) };
}

export function EditButton({ name, onClick }: { name: string; onClick: () => void }): ReactNode {
  return (
    <Button small variant="quiet" icon={<Pencil />} label={`Edit ${name.toLowerCase()}`} onClick={onClick} />
  );
}

interface SectionProps {
  title: string;
  /** At the end of the title's line. */
  tools?: ReactNode;
  children: ReactNode;
}

export function Section({ title, tools, children }: SectionProps): ReactNode {
  return (
    <section aria-label={title} tabIndex={-1} className={styles.section}>
      <div className={styles.heading}>
        <h2>{title}</h2>
        {tools}
      </div>
      {children}
    </section>
  );
}

interface FieldProps {
  view: RequestView;
  field: string;
  /** Renders the value, for a field that is not shown as ordinary text. */
  children?: (text: string) => ReactNode;
}

/** One field. While it is empty, it is shown only to someone who can edit it. */
export function Field({ view, field, children }: FieldProps): ReactNode {
  const { content, editor, progress, edit } = useField(view, field);
  const label = fieldLabel(field);
  if (!content.text && !view.editable && !editor) return null;
  const value = children ? children(content.text) : <RichText text={content.text} type={content.type} />;
  const tools = (
    <>
      {progress}
      {view.editable && <EditButton name={label} onClick={edit} />}
    </>
  );
  return (
    <Section title={label} tools={tools}>
      {editor ?? (content.text ? value : <p className={styles.none}>None</p>)}
    </Section>
  );
}
