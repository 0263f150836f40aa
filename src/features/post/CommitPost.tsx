// The Post page for a commit that is already in the repository. The server reads its message and diff.

import { GitCommitHorizontal } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Repository } from "../../api/index.ts";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { LineEditor } from "../../components/editor/LineEditor.tsx";
import { useOptionalQuery } from "../../queries/diff/useOptionalQuery.ts";
import { serverBranchesQuery } from "../../queries/post/serverCommits.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { useChoices } from "./choices.ts";
import { Choice, Labelled } from "./Labelled.tsx";
import styles from "./Post.module.css";
import { ServerCommits } from "./ServerCommits.tsx";

function StartField({
  start = "",
  onChange,
}: {
  start?: string;
  onChange: (start?: string) => void;
}): ReactNode {
  const [typed, setTyped] = useState(start);
  return (
    <Labelled label="Start at commit (Enter)">
      <LineEditor
        label="Start at commit"
        value={typed}
        onChange={setTyped}
        onSave={() => onChange(typed.trim() || undefined)}
      />
    </Labelled>
  );
}

export function CommitPost({
  heading,
  repository,
}: {
  heading: ReactNode;
  repository?: Repository;
}): ReactNode {
  const [{ branch: chosen, start }, choose] = useChoices();
  const query = useOptionalQuery(
    repository?.supports_post_commit ? serverBranchesQuery(repository) : undefined,
  );
  const branches = query.data;
  const branch =
    branches?.find(({ id }) => id === chosen) ?? branches?.find((each) => each.default) ?? branches?.[0];

  const commits = (): ReactNode => {
    if (!repository) {
      return (
        <EmptyState icon={<GitCommitHorizontal />} title="Choose a repository">
          Its newest commits are listed here.
        </EmptyState>
      );
    }
    if (!repository.supports_post_commit) {
      return (
        <EmptyState icon={<GitCommitHorizontal />} title="The server cannot list this repository's commits">
          It does that for Subversion, Mercurial and hosting services such as GitHub. Run{" "}
          <code>slipway post COMMIT</code> in a work tree instead.
        </EmptyState>
      );
    }
    if (query.error) return <LoadFailure error={query.error} what="the branches" retry={query.refetch} />;
    return branches ? (
      <ServerCommits repository={repository} branch={branch?.id} start={start} />
    ) : (
      <Loading />
    );
  };

  return (
    <div className={styles.page}>
      <div className={styles.side}>
        <div className={styles.section}>
          {heading}
          {branch && (
            <div className={styles.twoColumns}>
              <Choice
                label="Branch"
                value={branch.id}
                options={branches?.map(({ id, name }) => [id, name]) ?? []}
                onChange={(id) => choose({ branch: id, start: undefined })}
              />
              <StartField key={start} start={start} onChange={(id) => choose({ start: id })} />
            </div>
          )}
          <p className={styles.hint}>
            A request for a commit that is already in the repository. Its draft takes the commit's message and
            diff. You choose its reviewers next.
          </p>
        </div>
      </div>
      <section aria-label="Commits" className={styles.commits}>
        {commits()}
      </section>
    </div>
  );
}
