import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Loading } from "../../components/EmptyState.tsx";
import { Segmented } from "../../components/Segmented.tsx";
import { useStore } from "../../components/useStore.ts";
import { useTitle } from "../../components/useTitle.ts";
import { type BridgedInfo, isDisconnected, workTreeQuery } from "../../queries/bridge.ts";
import { foundRepositoryQuery, postDefaultsQuery, useFreshWorkTree } from "../../queries/post/sources.ts";
import { me } from "../../queries/session.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { SignInFirst } from "../../widgets/problem/SignInFirst.tsx";
import { ReconnectNotice } from "../../widgets/ReconnectNotice.tsx";
import { useChoices } from "./choices.ts";
import { FilesPost } from "./FilesPost.tsx";
import { PatchPost } from "./PatchPost.tsx";
import styles from "./Post.module.css";
import { RepositoryChoice } from "./RepositoryChoice.tsx";
import { TreePost } from "./TreePost.tsx";

export function PostPage(): ReactNode {
  useTitle("Post a change");
  const tree = useQuery({ ...workTreeQuery(), staleTime: 0 });
  useFreshWorkTree();
  if (!me()) return <SignInFirst title="Sign in to post a change" />;
  if (tree.data !== undefined) return <SignedInPage tree={tree.data} />;
  return tree.error ? (
    <LoadFailure error={tree.error} what="the work tree" retry={tree.refetch} />
  ) : (
    <Loading />
  );
}

function Title({ hasTree }: { hasTree: boolean }): ReactNode {
  const [{ source }, choose] = useChoices();
  const options: Record<string, string> = {
    ...(hasTree && { tree: "Work tree" }),
    patch: "Patch",
    files: "Files only",
  };
  return (
    <header className={styles.heading}>
      <h1>Post a change</h1>
      <Segmented
        label="Source"
        value={source && Object.hasOwn(options, source) ? source : hasTree ? "tree" : "patch"}
        options={options}
        onChange={(chosen) => choose({ source: chosen === "tree" ? undefined : chosen, request: undefined })}
      />
    </header>
  );
}

function SignedInPage({ tree }: { tree: BridgedInfo | null }): ReactNode {
  const [choices] = useChoices();
  const needsReconnect = useStore(isDisconnected);
  const settings = useQuery(postDefaultsQuery(tree));
  const defaults = settings.data;
  const found = useQuery({
    ...foundRepositoryQuery(tree, choices.repository ?? defaults?.repository),
    enabled: defaults !== undefined,
  });
  if (choices.source === "files") return <FilesPost heading={<Title hasTree={tree !== null} />} />;
  if (!defaults) {
    return settings.error ? (
      <LoadFailure error={settings.error} what="the settings" retry={settings.refetch} />
    ) : (
      <Loading />
    );
  }

  const isPatch = !tree || choices.source === "patch";
  const destination = found.data && {
    ...found.data,
    baseDir: defaults.baseDir ?? found.data.baseDir,
    defaults,
  };
  const heading = (
    <>
      <Title hasTree={tree !== null} />
      {needsReconnect && <ReconnectNotice />}
      {isPatch || found.error || choices.repository ? (
        <RepositoryChoice name={found.data?.repository.name ?? choices.repository} problem={found.error} />
      ) : (
        <p className={styles.place} title={tree.root}>
          <b>{found.data?.repository.name}</b> {tree.root}
        </p>
      )}
    </>
  );
  return isPatch ? (
    <PatchPost heading={heading} destination={destination} tree={tree} />
  ) : (
    <TreePost heading={heading} destination={destination} tree={tree} defaults={defaults} />
  );
}
