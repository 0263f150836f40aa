// Compares the policy with the calls that a script made, and writes the smallest policy that allows them.

import { type ReactNode, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { toast } from "../../../components/Toasts.tsx";
import { useDroppedFiles } from "../../../components/useDroppedFiles.ts";
import { policyFor } from "../../../domain/policy/calls/grants.ts";
import { listInWords } from "../../../domain/policy/words.ts";
import { plural } from "../../../domain/text/plural.ts";
import { CallFindings } from "./CallFindings.tsx";
import { CallSource } from "./CallSource.tsx";
import styles from "./CallsPanel.module.css";
import { useCallReport } from "./useCallReport.ts";

interface CallsPanelProps {
  /** A hidden panel keeps its calls, and asks to be shown when a file is dropped. */
  isHidden: boolean;
  onShow: () => void;
  text: string;
  isValid: boolean;
  onChange: (text: string) => void;
}

export function CallsPanel({ isHidden, onShow, text, isValid, onChange }: CallsPanelProps): ReactNode {
  const [files, setFiles] = useState<File[]>([]);
  const [filter, setFilter] = useState("");
  const [withParents, setWithParents] = useState(true);
  const { report, isCurrent, percent, error } = useCallReport(files, {
    filter,
    policyText: isValid ? text : undefined,
  });
  const take = (chosen: File[]): void => {
    setFiles(chosen);
    setFilter("");
    onShow();
  };
  const isDragging = useDroppedFiles(take);

  const needed = report?.needed ?? [];
  const parents = needed.flatMap(({ isParent, resource }) => (isParent ? resource : []));
  const grants = needed.filter(({ isParent }) => withParents || !isParent);
  const replacePolicy = (): void => {
    onChange(policyFor(grants));
    toast(`Wrote a policy with ${plural(grants.length, "grant")}.`, {
      action: { label: "Undo", run: () => onChange(text) },
    });
  };
  const isBusy = files.length > 0 && !isCurrent && !error;
  return (
    <section
      aria-label="Learn from calls"
      aria-busy={isBusy}
      hidden={isHidden}
      className={styles.panel}
      data-dragging={isDragging || undefined}
    >
      <div className={styles.body}>
        <CallSource files={files} onFiles={take} />
        {error && <Notice tone="bad">{error}</Notice>}
        {isBusy && !report && <progress aria-label="Reading the calls" max={100} value={percent} />}
        {report && <CallFindings report={report} isJudged={isValid} filter={filter} onFilter={setFilter} />}
      </div>
      {needed.length > 0 && (
        <footer>
          {parents.length > 0 && (
            <label title={`Lets a client that follows links read ${listInWords(parents)}.`}>
              <input
                type="checkbox"
                checked={withParents}
                onChange={(event) => setWithParents(event.target.checked)}
              />
              Also allow reading {plural(parents.length, "parent")}
            </label>
          )}
          <Button variant="primary" disabled={!isCurrent} onClick={replacePolicy}>
            Allow only these calls
          </Button>
        </footer>
      )}
    </section>
  );
}
