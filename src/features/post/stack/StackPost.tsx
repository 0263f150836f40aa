// The Post page for a stack: a review request for each commit.

import { useQuery } from "@tanstack/react-query";
import { Layers } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { EmptyState, Loading } from "../../../components/EmptyState.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { localStackQuery, surveyQuery, useStackPosting } from "../../../queries/post/stack.ts";
import { PatchViewer } from "../../../widgets/diffViewer/PatchViewer.tsx";
import { explainError } from "../../../workflows/explainError.ts";
import { useRangeQuery } from "../choices.ts";
import styles from "../Post.module.css";
import { RangeChoice } from "../RangeChoice.tsx";
import type { TreePostProps } from "../TreePost.tsx";
import { StackForm } from "./StackForm.tsx";
import { StackOutcome } from "./StackOutcome.tsx";

export function StackPost({ heading, tree, defaults, destination }: TreePostProps): ReactNode {
  const query = useRangeQuery(defaults);
  const read = useQuery(localStackQuery(tree, query, { exclude: defaults.exclude }));
  const local = read.error ? undefined : read.data;
  const posting = useStackPosting();
  const survey = useQuery({
    ...surveyQuery(tree, local, destination?.repository),
    enabled: !posting.outcome,
  });
  const [chosenId, choose] = useState<string>();
  const previewed = local?.commits.find(({ id }) => id === chosenId) ?? local?.commits[0];

  if (posting.outcome) return <StackOutcome outcome={posting.outcome} onBack={posting.reset} />;
  return (
    <div className={styles.page}>
      <div className={styles.side}>
        <div className={styles.section}>
          {heading}
          <RangeChoice tree={tree} query={query} />
          {survey.error && (
            <Notice tone="bad" actions={<Button onClick={() => survey.refetch()}>Try again</Button>}>
              <span className={styles.lines}>{explainError(survey.error)}</span>
            </Notice>
          )}
        </div>
        {survey.isLoading && <Loading />}
        {survey.data && destination && (
          <StackForm
            tree={tree}
            query={query}
            destination={destination}
            survey={survey.data}
            posting={posting}
            previewedId={previewed?.id}
            onPreview={choose}
          />
        )}
      </div>
      <section aria-label="The change" className={styles.preview}>
        {previewed ? (
          <PatchViewer key={previewed.id} patch={previewed.change.diff} />
        ) : read.error ? (
          <EmptyState icon={<Layers />} title="No stack to post">
            {read.error.message}
          </EmptyState>
        ) : (
          <Loading />
        )}
      </section>
    </div>
  );
}
