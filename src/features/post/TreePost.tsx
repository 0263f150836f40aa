// The Post page for a change that is read from the work tree.

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { CircleAlert, GitBranch } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { patternForPath } from "../../domain/patch/exclude.ts";
import { type BridgedInfo, bridgedWorkTree } from "../../queries/bridge.ts";
import { type LocalChange, localChangeQuery } from "../../queries/post/sources.ts";
import { readChange } from "../../workflows/post/change.ts";
import type { PostDefaults } from "../../workflows/post/defaults.ts";
import type { DiffOptions, RangeQuery } from "../../workflows/workTree.ts";
import { useRangeQuery } from "./choices.ts";
import { PostLayout } from "./PostLayout.tsx";
import { RangeChoice } from "./RangeChoice.tsx";
import type { Destination, Source } from "./source.ts";

export interface TreePostProps {
  heading: ReactNode;
  tree: BridgedInfo;
  defaults: PostDefaults;
  destination?: Destination;
}

export function TreePost({ heading, tree, defaults, destination }: TreePostProps): ReactNode {
  const query = useRangeQuery(defaults);
  const options = { exclude: defaults.exclude, baseDir: destination?.baseDir };
  const { data, error, isPlaceholderData } = useQuery({
    ...localChangeQuery(tree, query, options),
    placeholderData: keepPreviousData,
  });
  const hasChange = !error && data !== undefined && data.patch.diff.length > 0;

  return (
    <PostLayout
      source={hasChange ? treeSource(tree, query, options, data) : undefined}
      isChanging={isPlaceholderData}
      destination={destination}
      placeholder={<NoChange error={error} change={data} />}
    >
      {heading}
      <RangeChoice tree={tree} query={query} />
    </PostLayout>
  );
}

function NoChange({ error, change }: { error: Error | null; change?: LocalChange }): ReactNode {
  if (error) {
    return (
      <EmptyState icon={<CircleAlert />} title="Could not read the change">
        {error.message}
      </EmptyState>
    );
  }
  if (!change) return <Loading />;
  const { baseName, warnings = [] } = change.range;
  const advice = baseName
    ? `Nothing here differs from ${baseName}. Commit your work, or choose another branch or base.`
    : "Change some files, or choose other revisions.";
  return (
    <EmptyState icon={<GitBranch />} title="Nothing to post">
      {[advice, ...warnings].join(" ")}
    </EmptyState>
  );
}

/** The arguments of `slipway post` that choose the same commits. */
export function rangeWords({ revisions, branch, parent }: RangeQuery, base: string): string[] {
  if (revisions.length > 0) return revisions;
  // The command has no option for posting another branch, so name its base and its tip as revisions.
  if (branch) return [base, branch];
  return parent ? ["--parent", parent] : [];
}

function treeSource(tree: BridgedInfo, query: RangeQuery, options: DiffOptions, change: LocalChange): Source {
  const { range, patch, message } = change;
  const workTree = bridgedWorkTree(tree);
  const branch = query.branch ?? tree.bookmark ?? tree.branch;
  const patterns = (excluded: ReadonlySet<string>): string[] => [...excluded].map(patternForPath);
  return {
    name: `branch ${branch}`,
    preview: patch.diff,
    warnings: [...(range.warnings ?? []), ...(patch.warnings ?? [])],
    message,
    commitId: range.commitId,
    canKeepHistory: workTree.commits !== undefined,
    read: (excluded, history) =>
      readChange(
        workTree,
        range,
        { ...options, exclude: [...(options.exclude ?? []), ...patterns(excluded)] },
        history,
      ),
    words: (excluded) => [
      ...rangeWords(query, range.base),
      ...patterns(excluded).flatMap((pattern) => ["-X", pattern]),
    ],
    origin: { source: tree.bookmark ? { bookmark: branch } : { branch }, readFile: workTree.readFile },
  };
}
