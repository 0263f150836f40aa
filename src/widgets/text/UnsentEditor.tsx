import { type ReactNode, useEffect, useRef } from "react";
import { Button } from "../../components/Button.tsx";
import { LineEditor } from "../../components/editor/LineEditor.tsx";
import { Notice } from "../../components/Notice.tsx";
import { shortcutHint } from "../../components/shortcuts/table.ts";
import { toast } from "../../components/Toasts.tsx";
import { useStore } from "../../components/useStore.ts";
import { isLineField } from "../../domain/review/fields.ts";
import { discardEdit, saveEdit } from "../../queries/unsent/editing.ts";
import { unsent } from "../../queries/unsent/store.ts";
import { type EditContent, isEdited, type UnsentEdit } from "../../workflows/outbox/edit.ts";
import { FIELD_COMPLETERS } from "./completers.ts";
import { RichEditor } from "./RichEditor.tsx";
import { RichText } from "./RichText.tsx";
import { focusRequest, preferredType } from "./startEditing.ts";
import styles from "./UnsentEditor.module.css";

interface UnsentEditorProps {
  editKey: string;
  edit: UnsentEdit;
  label: string;
}

/**
 * Shows a toast with an Undo button. If the user has started new text in the same place by then, Undo
 * discards the new text, and shows another Undo toast for it.
 */
export function offerUndo(key: string, message: string, undo: () => void, quote?: string): void {
  const run = (): void => {
    if (unsent.get(key)?.state !== "queued") discardWithUndo(key);
    undo();
  };
  toast(message, { quote, action: { label: "Undo", run } });
}

function discardWithUndo(key: string): void {
  const text = unsent.get(key)?.content.text;
  const undo = discardEdit(key);
  if (undo) offerUndo(key, "Your text was discarded.", undo, text);
}

/** Explains why an edit was not saved. For a conflict, it shows the server's text and asks which to keep. */
export function EditProblem({ editKey, edit }: Omit<UnsentEditorProps, "label">): ReactNode {
  if (!edit.problem && !edit.theirs) return null;
  return (
    <div data-stopped={editKey}>
      {edit.theirs ? (
        <Conflict editKey={editKey} theirs={edit.theirs} />
      ) : (
        <Notice tone="bad">Not saved. {edit.problem}</Notice>
      )}
    </div>
  );
}

function Conflict({ editKey, theirs }: { editKey: string; theirs: EditContent }): ReactNode {
  const choices = (
    <>
      <Button small onClick={() => discardWithUndo(editKey)}>
        Keep that version
      </Button>
      <Button small onClick={() => saveEdit(editKey)}>
        Replace it with mine
      </Button>
    </>
  );
  return (
    <Notice tone="warn" actions={choices}>
      This was changed elsewhere while you wrote. The server now has:
      <div className={styles.theirs}>
        <RichText text={theirs.text} type={theirs.type} />
      </div>
    </Notice>
  );
}

function IssueChoice({
  issue,
  onChange,
}: {
  issue: EditContent["issue"];
  onChange: (issue: EditContent["issue"]) => void;
}): ReactNode {
  return (
    <span className={styles.choices}>
      <label title={shortcutHint("editor.issue")}>
        <input
          type="checkbox"
          checked={issue !== undefined}
          onChange={({ target }) => onChange(target.checked ? "open" : undefined)}
        />
        Open an issue
      </label>
      {issue && (
        <label>
          <input
            type="checkbox"
            checked={issue === "verified"}
            onChange={({ target }) => onChange(target.checked ? "verified" : "open")}
          />
          I will verify it
        </label>
      )}
    </span>
  );
}

/** The editor of an unsent edit. Every keystroke is written to the store, so unmounting it loses nothing. */
export function UnsentEditor({ editKey, edit, label }: UnsentEditorProps): ReactNode {
  const { target, content } = edit;
  const field = useRef<HTMLTextAreaElement & HTMLInputElement>(null);
  const opener = useRef<Element>(null);
  const pendingFocus = useStore(focusRequest);
  useEffect(() => {
    if (pendingFocus?.key !== editKey || !field.current) return;
    field.current.focus();
    // An edit can be shown twice, in a dialog and behind it. The one behind cannot take the focus, and must
    // leave `focusRequest` set for the one in the dialog.
    if (document.activeElement !== field.current) return;
    field.current.setSelectionRange(field.current.value.length, field.current.value.length);
    opener.current = pendingFocus.opener;
    // The browser brings only the caret into view. In a short window, that leaves out the buttons.
    field.current.closest("fieldset")?.scrollIntoView({ block: "nearest" });
    focusRequest.set(undefined);
  }, [pendingFocus, editKey]);

  const leaveThen = (action: (key: string) => void) => (): void => {
    const nextFocus =
      opener.current?.checkVisibility() && opener.current !== document.body
        ? opener.current
        : field.current?.closest("[tabindex]");
    field.current?.blur();
    if (nextFocus instanceof HTMLElement) nextFocus.focus({ preventScroll: true });
    action(editKey);
  };
  const save = leaveThen(saveEdit);
  const leave = leaveThen((key) => isEdited(edit) || discardEdit(key));
  const change = (fields: Partial<EditContent>): void => {
    if (fields.type && fields.type !== content.type && !edit.base.text) preferredType.set(fields.type);
    unsent.update(editKey, { content: { ...content, ...fields } });
  };

  const toggleIssue = (): void => change({ issue: content.issue ? undefined : "open" });

  const shared = { label, fieldRef: field, onSave: edit.theirs ? undefined : save, onLeave: leave };
  const controls = (
    <>
      {target.kind === "comment" && (
        <IssueChoice issue={content.issue} onChange={(issue) => change({ issue })} />
      )}
      <span className={styles.buttons}>
        <Button small variant="quiet" onClick={leaveThen(discardWithUndo)}>
          Cancel
        </Button>
        <Button
          small
          variant="primary"
          shortcut="editor.save"
          disabled={edit.theirs !== undefined}
          onClick={save}
        >
          Save
        </Button>
      </span>
    </>
  );
  const fieldName = target.kind === "field" ? target.field : "";
  return (
    <div className={styles.editor}>
      {target.kind === "caption" || isLineField(fieldName) ? (
        <LineEditor
          {...shared}
          value={content.text}
          invalid={edit.problem !== undefined}
          completer={FIELD_COMPLETERS[fieldName]}
          onChange={(text) => change({ text })}
        >
          {controls}
        </LineEditor>
      ) : (
        <RichEditor
          {...shared}
          value={content}
          shortcuts={{ "editor.issue": target.kind === "comment" && toggleIssue }}
          onChange={change}
        >
          {controls}
        </RichEditor>
      )}
      <EditProblem editKey={editKey} edit={edit} />
    </div>
  );
}
