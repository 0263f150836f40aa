import { useInfiniteQuery } from "@tanstack/react-query";
import { Link, useNavigate } from "@tanstack/react-router";
import { GitCommitHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import type { Repository } from "../../api/index.ts";
import { Button, buttonClass } from "../../components/Button.tsx";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Time } from "../../components/Time.tsx";
import { toast } from "../../components/Toasts.tsx";
import { UserText } from "../../components/UserText.tsx";
import { parseRequestAddress } from "../../domain/address.ts";
import { subjectOf } from "../../domain/text/subject.ts";
import { createFromCommit, type ServerCommit, serverCommitsQuery } from "../../queries/post/serverCommits.ts";
import { describeProblem } from "../../queries/problem.ts";
import { requestLink } from "../../widgets/links.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { useAction } from "../../widgets/problem/useAction.ts";
import styles from "./Post.module.css";

const shortId = (id: string): string => id.slice(0, 12);

function CommitRow({
  commit,
  isBusy,
  onCreate,
}: {
  commit: ServerCommit;
  isBusy: boolean;
  onCreate: () => void;
}): ReactNode {
  const requestId = parseRequestAddress(commit.review_request_url)?.requestId;
  return (
    <li>
      <div>
        <b title={commit.message.trim()}>
          <UserText>{subjectOf(commit.message) || "No message"}</UserText>
        </b>
        <span className={styles.hint}>
          <code>{shortId(commit.id)}</code>
          {commit.author_name && (
            <>
              {" · "}
              <UserText>{commit.author_name}</UserText>
            </>
          )}
          {commit.date && (
            <>
              {" · "}
              <Time value={withZone(commit.date)} />
            </>
          )}
        </span>
      </div>
      {requestId ? (
        <Link {...requestLink(requestId)} className={buttonClass("quiet", true)}>
          Open #{requestId}
        </Link>
      ) : (
        <Button
          small
          label={`Create the draft for ${shortId(commit.id)}`}
          disabled={isBusy}
          onClick={onCreate}
        >
          Create the draft
        </Button>
      )}
    </li>
  );
}

/** Some systems give their times in UTC without saying so, and the browser would take those as local. */
function withZone(date: string): string {
  return /T[\d:.]+$/.test(date) ? `${date}Z` : date;
}

interface ServerCommitsProps {
  repository: Repository;
  branch?: string;
  start?: string;
}

export function ServerCommits({ repository, branch, start }: ServerCommitsProps): ReactNode {
  const navigate = useNavigate();
  const query = useInfiniteQuery(serverCommitsQuery(repository, branch, start));
  const creating = useAction("The draft was not created.", async (commitId: string) => {
    const { id, isNew } = await createFromCommit(repository, commitId);
    await navigate(requestLink(id));
    if (!isNew) toast(`That commit already has a request, #${id}.`);
  });
  if (!query.data) {
    return query.error ? (
      <LoadFailure error={query.error} what="the commits" retry={query.refetch} />
    ) : (
      <Loading />
    );
  }
  if (query.data.length === 0) {
    return (
      <EmptyState icon={<GitCommitHorizontal />} title="No commits">
        Choose another branch, or another commit to start at.
      </EmptyState>
    );
  }
  return (
    <>
      <ol aria-busy={creating.busy}>
        {query.data.map((commit) => (
          <CommitRow
            key={commit.id}
            commit={commit}
            isBusy={creating.busy}
            onCreate={() => creating.run(commit.id)}
          />
        ))}
      </ol>
      {query.error && <Notice tone="bad">{describeProblem(query.error)}</Notice>}
      {query.hasNextPage && (
        <Button disabled={query.isFetching} onClick={() => query.fetchNextPage()}>
          Show older commits
        </Button>
      )}
    </>
  );
}
