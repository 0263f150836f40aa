import { type ReactNode, type RefObject, useRef } from "react";
import { directionOf } from "../../domain/text/direction.ts";
import { isComposing } from "../shortcuts/keys.ts";
import { runShortcut } from "../shortcuts/useShortcuts.ts";
import styles from "./Editor.module.css";
import { type Completer, useCompletion } from "./useCompletion.tsx";

interface LineEditorProps {
  label: string;
  value: string;
  invalid?: boolean;
  onChange: (value: string) => void;
  onSave?: () => void;
  onLeave?: () => void;
  completer?: Completer;
  fieldRef?: RefObject<HTMLInputElement | null>;
  children?: ReactNode;
}

/** A one-line text field with autocompletion. Enter saves it. */
export function LineEditor({
  label,
  value,
  invalid,
  onChange,
  onSave,
  onLeave,
  completer,
  fieldRef,
  children,
}: LineEditorProps): ReactNode {
  const ownRef = useRef<HTMLInputElement>(null);
  const field = fieldRef ?? ownRef;
  const completion = useCompletion(field, completer);
  return (
    <fieldset aria-label={`${label} editor`} className={styles.editor}>
      <div className={styles.frame}>
        <input
          ref={field}
          aria-label={label}
          aria-invalid={invalid}
          dir={directionOf(value)}
          autoComplete="off"
          value={value}
          onChange={(event) => onChange(event.target.value)}
          onKeyDown={(event) => {
            if (completion.handleKey(event)) return;
            if (event.key === "Enter" && !isComposing(event.nativeEvent) && onSave) {
              event.preventDefault();
              onSave();
            }
            runShortcut(event.nativeEvent, { "editor.leave": onLeave });
          }}
          {...completion.fieldProps}
        />
        {completion.list}
      </div>
      {children && <div className={styles.controls}>{children}</div>}
    </fieldset>
  );
}
