import { Eye, ImagePlus } from "lucide-react";
import {
  type ClipboardEvent,
  type DragEvent,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { directionOf } from "../../domain/text/direction.ts";
import { convertText, escapeMarkdown } from "../../domain/text/escape.ts";
import { type Format, followOffset, formatEdit } from "../../domain/text/formatting.ts";
import { pasteLinkEdit } from "../../domain/text/pasteLink.ts";
import { Button } from "../Button.tsx";
import { copyText } from "../CopyButton.tsx";
import { Segmented } from "../Segmented.tsx";
import { type Handlers, runShortcut } from "../shortcuts/useShortcuts.ts";
import { toast } from "../Toasts.tsx";
import { applyEdit } from "./applyEdit.ts";
import styles from "./Editor.module.css";
import { FormatButtons } from "./FormatButtons.tsx";
import { type Completer, useCompletion } from "./useCompletion.tsx";
import { type EditorText, useTextType } from "./useTextType.ts";

export interface TextEditorProps {
  label: string;
  placeholder?: string;
  value: EditorText;
  onChange: (value: EditorText) => void;
  onSave?: () => void;
  onLeave?: () => void;
  /** Further shortcuts that work while the focus is in the editor. */
  shortcuts?: Handlers;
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
  const [uploadCount, setUploads] = useState(0);
  const [lastSwitch, setLastSwitch] = useState<{ from: EditorText; to: EditorText }>();
  const { currentType, rewrite, onInput } = useTextType(field, value, onChange);
  const isMarkdown = value.type === "markdown";

  // The last switch between plain text and Markdown, as long as nothing has been typed since.
  const revertibleSwitch =
    lastSwitch?.to.text === value.text && lastSwitch.to.type === value.type ? lastSwitch : undefined;
  const switchType = (type: EditorText["type"]): void => {
    // Prefer the textarea's value to the prop, because there every line ends with LF.
    const text = field.current?.value ?? value.text;
    // Switching straight back restores the earlier text. Converting it again would escape real Markdown.
    const to = { text: revertibleSwitch?.from.text ?? convertText(text, type), type };
    setLastSwitch(revertibleSwitch ? undefined : { from: { text, type: value.type }, to });
    rewrite(to, (offset) => convertText(text.slice(0, offset), type).length);
  };

  const keepAsTyped = (typed: EditorText): void => {
    const move = (offset: number): number => convertText(value.text.slice(0, offset), typed.type).length;
    field.current?.focus();
    rewrite({ text: typed.text, type: value.type }, move);
  };

  const format = (name: Format): void => {
    const area = field.current;
    if (area) applyEdit(area, formatEdit(name, area.value, area.selectionStart, area.selectionEnd));
  };

  const togglePreview = (): void => {
    flushSync(() => setPreviewing(!previewing));
    (previewing ? field : previewButton).current?.focus();
  };

  /** Inserts a picture's Markdown, and returns the offset of its end. The caret keeps its place in the text. */
  const insertPicture = (text: string, at: number, picture: string): number => {
    // Only Markdown can show a picture, so plain text is converted too.
    const convert = currentType() === "plain" ? escapeMarkdown : (part: string): string => part;
    const head = convert(text.slice(0, at)) + picture;
    rewrite({ text: head + convert(text.slice(at)), type: "markdown" }, (offset) =>
      offset < at
        ? convert(text.slice(0, offset)).length
        : head.length + convert(text.slice(at, offset)).length,
    );
    return head.length;
  };

  const addPictures = async (files: File[]): Promise<void> => {
    // The user can go on typing during the upload. The picture still goes where the caret was when it was
    // added.
    let insertionPoint = { text: field.current?.value ?? "", offset: field.current?.selectionEnd ?? 0 };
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
      const { value: text, selectionEnd } = field.current;
      const end = insertPicture(
        text,
        followOffset(insertionPoint.text, text, insertionPoint.offset) ?? selectionEnd,
        picture,
      );
      insertionPoint = { text: field.current.value, offset: end };
    }
  };

  const picturesIn = (transfer: DataTransfer): File[] =>
    // Office programs put both the text and a picture of it on the clipboard. The user wants the text.
    uploadPicture && !transfer.types.includes("text/rtf")
      ? [...transfer.files].filter((file) => file.type.startsWith("image/"))
      : [];

  const onPaste = (event: ClipboardEvent<HTMLTextAreaElement>): void => {
    const { currentTarget: area, clipboardData } = event;
    const pictures = picturesIn(clipboardData);
    const link =
      isMarkdown &&
      pasteLinkEdit(area.value, area.selectionStart, area.selectionEnd, clipboardData.getData("text/plain"));
    if (pictures.length > 0) void addPictures(pictures);
    else if (link) applyEdit(area, link);
    else return;
    event.preventDefault();
  };

  const onDrop = (event: DragEvent<HTMLTextAreaElement>): void => {
    const pictures = picturesIn(event.dataTransfer);
    if (pictures.length === 0) return;
    event.preventDefault();
    const area = event.currentTarget;
    // If the browser cannot tell where in the text the drop landed, the picture goes at the caret.
    const pointer = document.caretPositionFromPoint?.(event.clientX, event.clientY);
    area.focus();
    if (pointer?.offsetNode === area) area.setSelectionRange(pointer.offset, pointer.offset);
    void addPictures(pictures);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (completion.handleKey(event)) return;
    const canFormat = isMarkdown && !previewing;
    runShortcut(event.nativeEvent, {
      ...props.shortcuts,
      "editor.save": uploadCount === 0 && onSave,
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
          dir={directionOf(value.text)}
          placeholder={props.placeholder}
          value={value.text}
          rows={Math.min(20, Math.max(3, value.text.split("\n", 20).length))}
          onChange={(event) => onInput(event.target.value, event.nativeEvent)}
          onPaste={onPaste}
          onDrop={onDrop}
          {...completion.fieldProps}
        />
        {previewing && (
          <section aria-label="Preview" className={styles.preview}>
            {value.text.trim() ? props.preview(value) : "Nothing to preview yet."}
          </section>
        )}
        {completion.list}
        {revertibleSwitch && revertibleSwitch.from.text !== value.text && (
          <p className={styles.note}>
            {isMarkdown
              ? "Markdown characters were escaped, so the text looks the same."
              : "Backslash escapes were removed."}
            <Button small onClick={() => keepAsTyped(revertibleSwitch.from)}>
              Keep as typed
            </Button>
          </p>
        )}
        {uploadCount > 0 && (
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
        <fieldset role="presentation" disabled={uploadCount > 0} className={styles.controls}>
          {props.children}
        </fieldset>
      )}
    </fieldset>
  );
}
