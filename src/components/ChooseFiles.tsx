import { type ReactNode, useRef } from "react";
import { Button, type ButtonProps } from "./Button.tsx";

interface ChooseFilesProps extends ButtonProps {
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

/** A button that opens the system's file picker. */
export function ChooseFiles({ multiple, onFiles, ...button }: ChooseFilesProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => picker.current?.click()} />
      <input
        ref={picker}
        type="file"
        multiple={multiple}
        hidden
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          currentTarget.value = "";
        }}
      />
    </>
  );
}
