// The policy editor's Format, Import and Export buttons.

import { Download, Upload, WandSparkles } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Button } from "../../../components/Button.tsx";
import { saveFile } from "../../../components/saveFile.ts";
import { toast } from "../../../components/Toasts.tsx";
import { readPolicyFile } from "../../../domain/policy/file.ts";
import { formatPolicy } from "../../../domain/policy/format.ts";

interface TextToolsProps {
  text: string;
  canFormat: boolean;
  onChange: (text: string) => void;
}

function exportFile(text: string): void {
  saveFile("token-policy.json", new Blob([text], { type: "application/json" }));
}

export function TextTools({ text, canFormat, onChange }: TextToolsProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const importFile = async (file: File): Promise<void> => {
    try {
      const read = await readPolicyFile(file);
      onChange(read.text);
      const guess = read.guessed ? " It is not UTF-8, so it was read as Windows-1252." : "";
      toast(`Imported ${file.name}.${guess}`, { action: { label: "Undo", run: () => onChange(text) } });
    } catch (error) {
      toast(`Could not import ${file.name}. ${(error as Error).message}`, { failed: true });
    }
  };
  return (
    <>
      <Button
        small
        variant="quiet"
        icon={<WandSparkles />}
        disabled={!canFormat}
        onClick={() => onChange(formatPolicy(text))}
      >
        Format
      </Button>
      <Button small variant="quiet" icon={<Upload />} onClick={() => picker.current?.click()}>
        Import
      </Button>
      <Button small variant="quiet" icon={<Download />} onClick={() => exportFile(text)}>
        Export
      </Button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void importFile(file);
          // Clear the input, or choosing the same file again would fire no event.
          target.value = "";
        }}
      />
    </>
  );
}
