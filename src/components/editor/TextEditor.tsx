import { Eye, ImagePlus } from "lucide-react";
import {
  type ClipboardEvent,
  type DragEvent,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { convertText, escapeMarkdown } from "../../domain/text/escape.ts";
import { type Format, formatEdit } from "../../domain/text/formatting.ts";
import { Button } from "../Button.tsx";
import { copyText } from "../CopyButton.tsx";
import { Segmented } from "../Segmented.tsx";
import { runShortcut } from "../shortcuts/useShortcuts.ts";
import { toast } from "../Toasts.tsx";
import { applyEdit } from "./applyEdit.ts";
import styles from "./Editor.module.css";
import { FormatButtons } from "./FormatButtons.tsx";
import { type Completer, useCompletion } from "./useCompletion.tsx";

export interface EditorText {
  text: string;
  type: "plain" | "markdown";
}

export interface TextEditorProps {
  label: string;
  placeholder?: string;
  value: EditorText;
  onChange: (value: EditorText) => void;
  onSave?: () => void;
  onLeave?: () => void;
  preview: (value: EditorText) => ReactNode;
  completer?: Completer;
  /**
   * Uploads a picture and returns its address. On failure it reports the error itself and returns undefined.
   */
  uploadPicture?: (file: File) => Promise<string | undefined>;
  fieldRef?: RefObject<HTMLTextAreaElement | null>;
  /** Controls to show under the text. They are disabled while a picture is uploading. */
  children?: ReactNode;
}

/** The editor for every field that can be plain text or Markdown. The caller keeps the text. */
export function TextEditor(props: TextEditorProps): ReactNode {
  const { label, value, onChange, onSave, uploadPicture } = props;
  const ownRef = useRef<HTMLTextAreaElement>(null);
  const field = props.fieldRef ?? ownRef;
  const picker = useRef<HTMLInputElement>(null);
  const previewButton = useRef<HTMLButtonElement>(null);
  const completion = useCompletion(field, props.completer);
  const [previewing, setPreviewing] = useState(false);
  const [uploads, setUploads] = useState(0);
  const [lastSwitch, setLastSwitch] = useState<{ from: EditorText; to: EditorText }>();
  const latest = useRef({ value, onChange });
  useLayoutEffect(() => {
    latest.current = { value, onChange };
  });
  const isMarkdown = value.type === "markdown";

  // The last switch between plain text and Markdown, as long as nothing has been typed since.
  const switched =
    lastSwitch?.to.text === value.text && lastSwitch.to.type === value.type ? lastSwitch : undefined;
  const switchType = (type: EditorText["type"]): void => {
    // Switching straight back restores the earlier text. Converting it again would escape real Markdown.
    const to = switched?.from ?? { text: convertText(value.text, type), type };
    setLastSwitch(switched ? undefined : { from: value, to });
    onChange({ text: to.text, type });
  };

  const format = (name: Format): void => {
    const area = field.current;
    if (area) applyEdit(area, formatEdit(name, area.value, area.selectionStart, area.selectionEnd));
  };

  const togglePreview = (): void => {
    flushSync(() => setPreviewing(!previewing));
    (previewing ? field : previewButton).current?.focus();
  };

  const addPictures = async (files: File[]): Promise<void> => {
    for (const file of files) {
      setUploads((count) => count + 1);
      const address = await uploadPicture?.(file);
      setUploads((count) => count - 1);
      if (!address) continue;
      const picture = `![${file.name.replace(/[[\]\\]/g, "")}](${address})`;
      // The editor closed during the upload. Its text may have been edited elsewhere since, so do not
      // overwrite that with the stale copy that is held here.
      if (!field.current) {
        const action = { label: "Copy its Markdown", run: () => copyText(picture, "Copied.", picture) };
        toast(`${file.name} is uploaded, but its editor was closed.`, { failed: true, action });
        continue;
      }
      const { text, type } = latest.current.value;
      const at = field.current.selectionEnd;
      // Only Markdown can show a picture, so plain text is converted first.
      const [head, tail] = [text.slice(0, at), text.slice(at)].map((part) =>
        type === "plain" ? escapeMarkdown(part) : part,
      );
      latest.current.value = { text: `${head}${picture}${tail}`, type: "markdown" };
      latest.current.onChange(latest.current.value);
    }
  };

  const onPasteOrDrop = (event: ClipboardEvent | DragEvent): void => {
    const transfer = "clipboardData" in event ? event.clipboardData : event.dataTransfer;
    const pictures = [...transfer.files].filter((file) => file.type.startsWith("image/"));
    // Office programs put both the text and a picture of it on the clipboard. The user wants the text.
    if (!uploadPicture || pictures.length === 0 || transfer.types.includes("text/rtf")) return;
    event.preventDefault();
    void addPictures(pictures);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (completion.handleKey(event)) return;
    const canFormat = isMarkdown && !previewing;
    runShortcut(event.nativeEvent, {
      "editor.save": uploads === 0 && onSave,
      "editor.leave": props.onLeave,
      "editor.preview": togglePreview,
      "editor.bold": canFormat && (() => format("bold")),
      "editor.italic": canFormat && (() => format("italic")),
      "editor.code": canFormat && (() => format("code")),
      "editor.link": canFormat && (() => format("link")),
    });
  };

  return (
    <fieldset aria-label={`${label} editor`} className={styles.editor} onKeyDown={onKeyDown}>
      <div className={styles.frame}>
        <div className={styles.toolbar}>
          <Segmented
            label="Text type"
            value={value.type}
            options={{ plain: "Plain", markdown: "Markdown" }}
            onChange={switchType}
          />
          <div className={styles.formats}>
            {isMarkdown && !previewing && <FormatButtons format={format} />}
            {uploadPicture && !previewing && (
              <Button
                small
                variant="quiet"
                icon={<ImagePlus />}
                label="Add a picture"
                onClick={() => picker.current?.click()}
              />
            )}
          </div>
          <Button
            ref={previewButton}
            small
            variant="quiet"
            icon={<Eye />}
            shortcut="editor.preview"
            aria-pressed={previewing}
            onClick={togglePreview}
          >
            Preview
          </Button>
        </div>
        <textarea
          ref={field}
          hidden={previewing}
          data-code={/^```/m.test(value.text) || undefined}
          aria-label={label}
          placeholder={props.placeholder}
          value={value.text}
          rows={Math.min(20, Math.max(3, value.text.split("\n", 20).length))}
          onChange={(event) => onChange({ text: event.target.value, type: value.type })}
          onPaste={onPasteOrDrop}
          onDrop={onPasteOrDrop}
          {...completion.fieldProps}
        />
        {previewing && (
          <section aria-label="Preview" className={styles.preview}>
            {value.text.trim() ? props.preview(value) : "Nothing to preview yet."}
          </section>
        )}
        {completion.list}
        {switched && switched.from.text !== value.text && (
          <p className={styles.note}>
            {isMarkdown
              ? "Markdown characters were escaped, so the text looks the same."
              : "Backslash escapes were removed."}
            <Button small onClick={() => onChange({ text: switched.from.text, type: value.type })}>
              Keep as typed
            </Button>
          </p>
        )}
        {uploads > 0 && (
          <p role="status" className={styles.note}>
            Uploading the picture…
          </p>
        )}
      </div>
      <input
        ref={picker}
        type="file"
        accept="image/*"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          void addPictures([...(currentTarget.files ?? [])]);
          currentTarget.value = "";
        }}
      />
      {props.children && (
        <fieldset role="presentation" disabled={uploads > 0} className={styles.controls}>
          {props.children}
        </fieldset>
      )}
    </fieldset>
  );
}
