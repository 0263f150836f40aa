import { useMutation, useQuery } from "@tanstack/react-query";
import { FilePen } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { Dialog } from "../../../components/Dialog.tsx";
import { Loading } from "../../../components/EmptyState.tsx";
import { CodeLine } from "../../../components/highlight/CodeLine.tsx";
import { toast } from "../../../components/Toasts.tsx";
import { compareTexts } from "../../../domain/diff/compare.ts";
import type { DiffLine } from "../../../domain/diff/patch.ts";
import type { DiffThread } from "../../../domain/review/threads.ts";
import { isolate } from "../../../domain/text/direction.ts";
import { plural } from "../../../domain/text/plural.ts";
import {
  applyEdits,
  type SuggestedEdit,
  suggestedEditsQuery,
} from "../../../queries/workTree/suggestions.ts";
import { Problem } from "../../../widgets/problem/Problem.tsx";
import { fitsSmallDiff, SmallDiff } from "../../../widgets/thread/SmallDiff.tsx";
import { explainError } from "../../../workflows/explainError.ts";
import type { WorkTreeProps } from "./props.ts";
import styles from "./WorkTree.module.css";

type ShownEdit = SuggestedEdit & { lines: DiffLine[] };

function withLines(edit: SuggestedEdit): ShownEdit {
  const lines = compareTexts(edit.original, edit.replacement, edit.line);
  // Applying must not write code that the author could not see.
  const tooLong = fitsSmallDiff(lines) ? undefined : "It is too long to show whole.";
  return { ...edit, lines, problem: edit.problem ?? tooLong };
}

function reportOutcome(edits: SuggestedEdit[]): void {
  const failed = edits.filter(({ problem }) => problem);
  const count = edits.length - failed.length;
  if (count > 0) toast(`Applied ${plural(count, "suggestion")}. Commit the result, then post the update.`);
  for (const { path, line, problem } of failed)
    toast(`Not applied to ${path}:${line}. ${problem}`, { failed: true });
}

interface SuggestionsDialogProps extends WorkTreeProps {
  threads: DiffThread[];
  onClose: () => void;
}

/** Shows what each suggestion would do to the work tree, and applies those that stay ticked. */
export function SuggestionsDialog({ request, tree, threads, onClose }: SuggestionsDialogProps): ReactNode {
  const { data, error, refetch } = useQuery(suggestedEditsQuery(request, threads));
  const edits = useMemo(() => data?.map(withLines), [data]);
  const [unticked, setUnticked] = useState<string[]>([]);
  const chosen = edits?.filter(({ problem, threadId }) => !problem && !unticked.includes(threadId)) ?? [];
  const toggle = (id: string): void =>
    setUnticked(unticked.includes(id) ? unticked.filter((each) => each !== id) : [...unticked, id]);
  const applying = useMutation({
    mutationFn: () => applyEdits(chosen.map(({ lines: _, ...edit }) => edit)),
    onSuccess(outcome) {
      onClose();
      reportOutcome(outcome);
    },
  });
  const footer = (
    <Button
      variant="primary"
      icon={<FilePen />}
      disabled={chosen.length === 0 || applying.isPending}
      onClick={() => applying.mutate()}
    >
      {edits ? `Apply ${plural(chosen.length, "suggestion")}` : "Apply"}
    </Button>
  );
  return (
    <Dialog title="Apply all suggestions" wide footer={footer} onClose={onClose}>
      <p className={styles.quiet}>
        {edits?.length === 0 ? "No open thread suggests an edit to " : "These edit the files in "}
        <code>{tree.root}</code>. Nothing is committed, and no issue is closed.
      </p>
      {error && <Problem text={explainError(error)} onRetry={refetch} />}
      {applying.error && <Problem text={`Nothing was applied. ${explainError(applying.error)}`} />}
      {!edits && !error && <Loading />}
      <ul className={styles.edits}>
        {edits?.map((edit) => (
          <li key={edit.threadId}>
            <label>
              <input
                type="checkbox"
                checked={chosen.includes(edit)}
                disabled={Boolean(edit.problem)}
                onChange={() => toggle(edit.threadId)}
              />
              <strong>
                <CodeLine text={`${edit.path}:${edit.line}`} />
              </strong>{" "}
              <span className={styles.quiet}>from {isolate(edit.author)}</span>{" "}
              {edit.problem && <span className={styles.problem}>{edit.problem}</span>}
            </label>
            <SmallDiff lines={edit.lines} path={edit.path} />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
