import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { GitCommitHorizontal } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import { Button } from "../../../components/Button.tsx";
import { UserText } from "../../../components/UserText.tsx";
import { plural } from "../../../domain/text/plural.ts";
import { subjectOf } from "../../../domain/text/subject.ts";
import { commitsQuery } from "../../../queries/diff/queries.ts";
import type { Revision } from "../../../sync/diff/revisions.ts";
import { diffLink } from "../../../widgets/links.ts";
import styles from "./Changes.module.css";
import { ListStatus } from "./ListStatus.tsx";
import { useUnfolded } from "./useUnfolded.ts";

const FOLDED_ROWS = 5;

/** A revision's commits, oldest first. Their number is known in advance, so their room is kept while they load. */
export function CommitList({ revision, mayLoad }: { revision: Revision; mayLoad: boolean }): ReactNode {
  const { requestId, number, diff } = revision;
  const query = useQuery({ ...commitsQuery(revision), enabled: mayLoad, refetchInterval: false });
  const [showsAll, setShowsAll] = useUnfolded(`${requestId} commits`);
  const isFolded = !showsAll && diff.commit_count > FOLDED_ROWS;
  const style = { "--rows": isFolded ? FOLDED_ROWS : diff.commit_count } as CSSProperties;
  return (
    <div className={styles.commits} style={style}>
      {query.data ? (
        <ol aria-label="Commits" className={styles.list}>
          {query.data.slice(0, isFolded ? FOLDED_ROWS - 1 : undefined).map((commit) => (
            <li key={commit.id}>
              <GitCommitHorizontal />
              <Link
                {...diffLink(requestId, { revision: number, commit: commit.commit_id })}
                title={commit.commit_message.trim()}
              >
                <UserText>{subjectOf(commit.commit_message) || "No message"}</UserText>
              </Link>{" "}
              <span className={styles.end}>
                <span className={styles.author}>
                  <UserText>{commit.author_name}</UserText>
                </span>{" "}
                <code>{commit.commit_id.slice(0, 7)}</code>
              </span>
            </li>
          ))}
          {isFolded && (
            <li>
              <Button small variant="quiet" onClick={() => setShowsAll(true)}>
                Show all {plural(diff.commit_count, "commit")}
              </Button>
            </li>
          )}
        </ol>
      ) : (
        <ListStatus query={query} />
      )}
    </div>
  );
}
