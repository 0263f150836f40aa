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
  /** Takes the focus as its dialog opens. */
  first?: boolean;
  onSave: () => void;
}

/** An editor that is always open, in a dialog that has the buttons. The text outlives the dialog. */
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
