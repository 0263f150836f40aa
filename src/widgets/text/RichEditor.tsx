import type { ReactNode } from "react";
import { TextEditor, type TextEditorProps } from "../../components/editor/TextEditor.tsx";
import { toast } from "../../components/Toasts.tsx";
import { describeProblem } from "../../queries/problem.ts";
import { uploadPicture } from "../../queries/requestActions.ts";
import { proseCompleter } from "./completers.ts";
import { RichText } from "./RichText.tsx";

async function upload(file: File): Promise<string | undefined> {
  try {
    return await uploadPicture(file);
  } catch (error) {
    toast(`The picture was not added. ${describeProblem(error)}`, { failed: true });
    return undefined;
  }
}

/** TextEditor connected to the server, for previews, autocompletion of names and picture uploads. */
export function RichEditor(
  props: Omit<TextEditorProps, "preview" | "completer" | "uploadPicture">,
): ReactNode {
  return (
    <TextEditor
      {...props}
      preview={({ text, type }) => <RichText text={text} type={type} />}
      completer={proseCompleter}
      uploadPicture={upload}
    />
  );
}
