import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { DiffCommit } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { Time } from "../../components/Time.tsx";
import { UserText } from "../../components/UserText.tsx";
import { directionOf, isolate } from "../../domain/text/direction.ts";
import styles from "./DiffPage.module.css";
import type { PickerProps } from "./RevisionPicker.tsx";

function subjectOf({ commit_message }: DiffCommit): string {
  return commit_message.trim().split(/\r?\n/, 1)[0] ?? "";
}

/** Picks one of a revision's commits. The first choice, at index -1, is the whole revision. */
export function CommitPicker({
  view,
  commits,
  onChange,
}: Omit<PickerProps, "revisions"> & { commits: DiffCommit[] }): ReactNode {
  const at = commits.findIndex(({ commit_id }) => commit_id === view.commit);
  const show = (index: number): void =>
    onChange({ revision: view.revision, commit: commits[index]?.commit_id });
  const previous = at >= 0 && (() => show(at - 1));
  const next = at < commits.length - 1 && (() => show(at + 1));
  useShortcuts({ "diff.previousCommit": previous, "diff.nextCommit": next });
  return (
    <span className={styles.picker}>
      <select aria-label="Commit" value={at} onChange={({ target }) => show(Number(target.value))}>
        <option value={-1}>{commits.length === 1 ? "1 commit" : `All ${commits.length} commits`}</option>
        {commits.map((commit, index) => (
          <option key={commit.id} value={index}>{`${index + 1}. ${isolate(subjectOf(commit))}`}</option>
        ))}
      </select>
      {at >= 0 && (
        <>
          <Button
            variant="quiet"
            icon={<ChevronLeft />}
            label="Previous commit"
            shortcut="diff.previousCommit"
            onClick={previous || undefined}
          />
          <Button
            variant="quiet"
            icon={<ChevronRight />}
            label="Next commit"
            shortcut="diff.nextCommit"
            disabled={!next}
            onClick={next || undefined}
          />
        </>
      )}
    </span>
  );
}

export function CommitMessage({ commit }: { commit: DiffCommit }): ReactNode {
  const subject = subjectOf(commit);
  const body = commit.commit_message.trim().slice(subject.length).trim();
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long message scrolls
    <section aria-label="Commit message" tabIndex={0} className={styles.commit}>
      <p>
        <b>
          <UserText>{subject}</UserText>
        </b>
        <span>
          <code>{commit.commit_id.slice(0, 7)}</code> · <UserText>{commit.author_name}</UserText> ·{" "}
          <Time value={commit.author_date} />
        </span>
      </p>
      {body && <pre dir={directionOf(body)}>{body}</pre>}
    </section>
  );
}
