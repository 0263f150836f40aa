// Where the calls come from: chosen or dropped files, or pasted text.

import { FileText, FlaskConical, Upload, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { ChooseFiles } from "../../../components/ChooseFiles.tsx";
import { UserText } from "../../../components/UserText.tsx";
import { listInWords } from "../../../domain/policy/words.ts";
import { pageSetting } from "../../../queries/server.ts";
import styles from "./CallsPanel.module.css";
import { sampleLog } from "./sampleLog.ts";

const PASTED = "pasted calls";

/** A text box gets slow with more than this, so a longer paste is taken as a file. */
const MAX_SHOWN_PASTE = 50_000;

interface CallSourceProps {
  files: File[];
  onFiles: (files: File[]) => void;
}

export function CallSource({ files, onFiles }: CallSourceProps): ReactNode {
  const [typed, setTyped] = useState<{ text: string; files: File[] }>();
  const text = typed?.files === files ? typed.text : "";
  const type = (next: string): void => {
    const asFiles = next === "" ? [] : [new File([next], PASTED)];
    setTyped({ text: next, files: asFiles });
    onFiles(asFiles);
  };
  const hasFiles = files.length > 0 && text === "";
  return (
    <div className={styles.source}>
      {files.length === 0 && (
        <p>
          Give the calls that a script made, to get the smallest policy that allows them, or to see what this
          policy would refuse. They stay in this browser.
        </p>
      )}
      <div className={styles.line}>
        {hasFiles && (
          <span className={styles.files}>
            <FileText />
            <UserText>
              {listInWords(
                files.map(({ name }) => name),
                2,
              )}
            </UserText>
          </span>
        )}
        <ChooseFiles
          small
          multiple
          icon={<Upload />}
          onFiles={(chosen) => chosen.length > 0 && onFiles(chosen)}
        >
          {hasFiles ? "Choose others" : "Choose logs or HAR files"}
        </ChooseFiles>
        {files.length > 0 && (
          <Button small icon={<X />} onClick={() => onFiles([])}>
            Clear
          </Button>
        )}
        {files.length === 0 && pageSetting("demo-accounts") && (
          <Button small icon={<FlaskConical />} onClick={() => onFiles([sampleLog()])}>
            Use the sample log
          </Button>
        )}
      </div>
      {!hasFiles && (
        <textarea
          aria-label="Paste calls"
          placeholder={
            "Or paste log lines or calls, one a line:\nGET /api/review-requests/42/\nPOST /api/review-requests/42/status-updates/"
          }
          rows={4}
          wrap="off"
          autoCapitalize="none"
          spellCheck={false}
          value={text}
          onChange={(event) => type(event.target.value)}
          onPaste={(event) => {
            const pasted = event.clipboardData.getData("text");
            if (pasted.length <= MAX_SHOWN_PASTE) return;
            event.preventDefault();
            const { selectionStart, selectionEnd } = event.currentTarget;
            onFiles([new File([text.slice(0, selectionStart), pasted, text.slice(selectionEnd)], PASTED)]);
          }}
        />
      )}
      {files.length === 0 && (
        <p>
          No log? <code>slipway policy learn --server URL</code> watches a script while it runs.
        </p>
      )}
    </div>
  );
}
