import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { DiffCommit } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { Time } from "../../components/Time.tsx";
import { UserText } from "../../components/UserText.tsx";
import { viewOf } from "../../domain/diff/anchor.ts";
import { directionOf, isolate } from "../../domain/text/direction.ts";
import { subjectOf } from "../../domain/text/subject.ts";
import styles from "./DiffPage.module.css";
import type { PickerProps } from "./RevisionPicker.tsx";

/**
 * Picks one of a revision's commits, and then a later one to make a range. The first choice, at index -1, is
 * the whole revision.
 */
export function CommitPicker({
  view,
  commits,
  onChange,
}: Omit<PickerProps, "revisions"> & { commits: DiffCommit[] }): ReactNode {
  const [first = -1, last = -1] = [view.firstCommit ?? view.commit, view.commit].map((hash) =>
    commits.findIndex(({ commit_id }) => commit_id === hash),
  );
  const show = (from: number, to = from): void =>
    onChange(
      viewOf({
        revision: view.revision,
        firstCommit: commits[from]?.commit_id,
        commit: commits[to]?.commit_id,
      }),
    );
  const previous = first >= 0 && (() => show(first - 1));
  const next = last < commits.length - 1 && (() => show(last + 1));
  useShortcuts({ "diff.previousCommit": previous, "diff.nextCommit": next });
  const options = (prefix: string): ReactNode[] =>
    commits.map((commit, index) => (
      <option
        key={commit.id}
        value={index}
      >{`${prefix}${index + 1}. ${isolate(subjectOf(commit.commit_message))}`}</option>
    ));
  return (
    <span className={styles.picker}>
      <select aria-label="Commit" value={first} onChange={({ target }) => show(Number(target.value))}>
        <option value={-1}>{commits.length === 1 ? "1 commit" : `All ${commits.length} commits`}</option>
        {options("")}
      </select>
      {first >= 0 && first < commits.length - 1 && (
        <select aria-label="Up to" value={last} onChange={({ target }) => show(first, Number(target.value))}>
          <option value={first}>only</option>
          {options("up to ").slice(first + 1)}
        </select>
      )}
      {first >= 0 && (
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

function CommitMessage({ commit }: { commit: DiffCommit }): ReactNode {
  const subject = subjectOf(commit.commit_message);
  const body = commit.commit_message.trim().slice(subject.length).trim();
  return (
    <>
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
    </>
  );
}

export function CommitMessages({ commits }: { commits: DiffCommit[] }): ReactNode {
  if (commits.length === 0) return null;
  const label = commits.length === 1 ? "Commit message" : "Commit messages";
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long message scrolls
    <section aria-label={label} tabIndex={0} className={styles.commit}>
      {commits.map((commit) => (
        <CommitMessage key={commit.id} commit={commit} />
      ))}
    </section>
  );
}
