import { type ReactNode, useEffect, useRef } from "react";
import { Button } from "../../components/Button.tsx";
import { LineEditor } from "../../components/editor/LineEditor.tsx";
import { Notice } from "../../components/Notice.tsx";
import { toast } from "../../components/Toasts.tsx";
import { useStore } from "../../components/useStore.ts";
import { isLineField } from "../../domain/review/fields.ts";
import { discardEntry, saveEntry } from "../../queries/unsent/editing.ts";
import { type Content, isEdited, type Unsent } from "../../queries/unsent/entry.ts";
import { unsent } from "../../queries/unsent/store.ts";
import { FIELD_COMPLETERS } from "./completers.ts";
import styles from "./Entry.module.css";
import { RichEditor } from "./RichEditor.tsx";
import { RichText } from "./RichText.tsx";
import { focusRequest, preferredType } from "./startEditing.ts";

interface EntryEditorProps {
  entryKey: string;
  entry: Unsent;
  label: string;
}

/** If something new is being written in the same place by the time of the Undo, that gets an Undo in turn. */
export function offerUndo(key: string, message: string, undo: () => void): void {
  const run = (): void => {
    if (unsent.get(key)?.state !== "queued") discardWithUndo(key);
    undo();
  };
  toast(message, { action: { label: "Undo", run } });
}

function discardWithUndo(key: string): void {
  const undo = discardEntry(key);
  if (undo) offerUndo(key, "Your text was discarded.", undo);
}

/** Why an entry is stopped. For a conflict, the other text and the choice between the two. */
export function EntryProblem({ entryKey, entry }: Omit<EntryEditorProps, "label">): ReactNode {
  if (!entry.problem && !entry.theirs) return null;
  return (
    <div data-stopped={entryKey}>
      {entry.theirs ? (
        <Conflict entryKey={entryKey} theirs={entry.theirs} />
      ) : (
        <Notice tone="bad">Not saved. {entry.problem}</Notice>
      )}
    </div>
  );
}

function Conflict({ entryKey, theirs }: { entryKey: string; theirs: Content }): ReactNode {
  const choices = (
    <>
      <Button small onClick={() => discardWithUndo(entryKey)}>
        Keep that version
      </Button>
      <Button small onClick={() => saveEntry(entryKey)}>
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
  issue: Content["issue"];
  onChange: (issue: Content["issue"]) => void;
}): ReactNode {
  return (
    <span className={styles.choices}>
      <label>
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

/** The open editor of an unsent entry. Every keystroke goes to the store, so unmounting loses nothing. */
export function EntryEditor({ entryKey, entry, label }: EntryEditorProps): ReactNode {
  const { target, content } = entry;
  const field = useRef<HTMLTextAreaElement & HTMLInputElement>(null);
  const opener = useRef<Element>(null);
  const request = useStore(focusRequest);
  useEffect(() => {
    if (request?.key !== entryKey || !field.current) return;
    field.current.focus();
    // The same entry can show twice, as behind a dialog, where it cannot take the focus.
    if (document.activeElement !== field.current) return;
    field.current.setSelectionRange(field.current.value.length, field.current.value.length);
    opener.current = request.opener;
    focusRequest.set(undefined);
  }, [request, entryKey]);

  const leaveThen = (action: (key: string) => void) => (): void => {
    const home =
      opener.current?.checkVisibility() && opener.current !== document.body
        ? opener.current
        : field.current?.closest("[tabindex]");
    field.current?.blur();
    if (home instanceof HTMLElement) home.focus({ preventScroll: true });
    action(entryKey);
  };
  const save = leaveThen(saveEntry);
  const leave = leaveThen((key) => isEdited(entry) || discardEntry(key));
  const change = (fields: Partial<Content>): void => {
    if (fields.type && fields.type !== content.type && !entry.base.text) preferredType.set(fields.type);
    unsent.update(entryKey, { content: { ...content, ...fields } });
  };

  const shared = { label, fieldRef: field, onSave: entry.theirs ? undefined : save, onLeave: leave };
  const controls = (
    <>
      {target.kind === "comment" && (
        <IssueChoice issue={content.issue} onChange={(issue) => change({ issue })} />
      )}
      <Button small variant="quiet" onClick={leaveThen(discardWithUndo)}>
        Cancel
      </Button>
      <Button
        small
        variant="primary"
        shortcut="editor.save"
        disabled={entry.theirs !== undefined}
        onClick={save}
      >
        Save
      </Button>
    </>
  );
  const name = target.kind === "field" ? target.field : "";
  return (
    <div className={styles.entry}>
      {target.kind === "caption" || isLineField(name) ? (
        <LineEditor
          {...shared}
          value={content.text}
          invalid={entry.problem !== undefined}
          completer={FIELD_COMPLETERS[name]}
          onChange={(text) => change({ text })}
        >
          {controls}
        </LineEditor>
      ) : (
        <RichEditor {...shared} value={content} onChange={change}>
          {controls}
        </RichEditor>
      )}
      <EntryProblem entryKey={entryKey} entry={entry} />
    </div>
  );
}
