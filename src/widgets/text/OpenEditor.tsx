import { type ReactNode, useEffect, useRef } from "react";
import { beginEditing } from "../../queries/unsent/editing.ts";
import { useUnsent } from "../../queries/unsent/store.ts";
import { type EditContent, type EditTarget, unsentKey } from "../../workflows/outbox/edit.ts";
import { RichEditor } from "./RichEditor.tsx";
import { emptyContent } from "./startEditing.ts";
import { EditProblem } from "./UnsentEditor.tsx";

interface OpenEditorProps {
  requestId: number;
  target: EditTarget;
  stored?: EditContent;
  label: string;
  placeholder: string;
  /** Whether it takes the focus when its dialog opens. */
  first?: boolean;
  onSave: () => void;
}

/**
 * An editor that is always open, for a dialog that has its own buttons. The text is kept when the dialog
 * closes.
 */
export function OpenEditor({ requestId, target, stored, first, ...editor }: OpenEditorProps): ReactNode {
  const key = unsentKey(requestId, target);
  const edit = useUnsent(key);
  const base = stored?.text ? stored : emptyContent();
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    if (first) field.current?.focus();
  }, [first]);
  return (
    <>
      <RichEditor
        {...editor}
        fieldRef={field}
        value={edit?.content ?? base}
        onChange={(content) => beginEditing(requestId, target, base, content)}
      />
      {edit && <EditProblem editKey={key} edit={edit} />}
    </>
  );
}
