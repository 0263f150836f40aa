import { type ReactNode, useEffect, useRef } from "react";
import { beginEditing } from "../../queries/unsent/editing.ts";
import { type Content, type Target, unsentKey } from "../../queries/unsent/entry.ts";
import { useUnsent } from "../../queries/unsent/store.ts";
import { EntryProblem } from "./EntryEditor.tsx";
import { RichEditor } from "./RichEditor.tsx";
import { emptyContent } from "./startEditing.ts";

interface OpenEditorProps {
  requestId: number;
  target: Target;
  stored?: Content;
  label: string;
  placeholder: string;
  /** Takes the focus as its dialog opens. */
  first?: boolean;
  onSave: () => void;
}

/** An editor that is always open, in a dialog that has the buttons. The text outlives the dialog. */
export function OpenEditor({ requestId, target, stored, first, ...editor }: OpenEditorProps): ReactNode {
  const key = unsentKey(requestId, target);
  const entry = useUnsent(key);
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
        value={entry?.content ?? base}
        onChange={(content) => beginEditing(requestId, target, base, content)}
      />
      {entry && <EntryProblem entryKey={key} entry={entry} />}
    </>
  );
}
