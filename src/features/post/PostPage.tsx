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
import { canPostStack } from "../../workflows/stack/readStack.ts";
import { CommitPost } from "./CommitPost.tsx";
import { useChoices } from "./choices.ts";
import { FilesPost } from "./FilesPost.tsx";
import { PatchPost } from "./PatchPost.tsx";
import styles from "./Post.module.css";
import { RepositoryChoice } from "./RepositoryChoice.tsx";
import { StackPost } from "./stack/StackPost.tsx";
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

function Title({ tree }: { tree: BridgedInfo | null }): ReactNode {
  const hasTree = tree !== null;
  const [{ source, update, request = update }, choose] = useChoices();
  const isUpdate = update !== undefined && request === update;
  const options: Record<string, string> = {
    ...(hasTree && { tree: "Work tree" }),
    ...(tree && canPostStack(tree) && { stack: "Stack" }),
    patch: "Patch",
    ...(!isUpdate && { commit: "Commit", files: "Files only" }),
  };
  return (
    <header className={styles.heading}>
      <h1>{isUpdate ? `Update #${update}` : "Post a change"}</h1>
      <Segmented
        label="Source"
        value={source && Object.hasOwn(options, source) ? source : hasTree ? "tree" : "patch"}
        options={options}
        onChange={(chosen) =>
          choose({
            source: chosen === "tree" ? undefined : chosen,
            request: undefined,
            update: isUpdate ? update : undefined,
            // The server's branches are not the work tree's.
            ...([source, chosen].includes("commit") && { branch: undefined }),
          })
        }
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
  if (choices.source === "files") return <FilesPost heading={<Title tree={tree} />} />;
  if (!defaults) {
    return settings.error ? (
      <LoadFailure error={settings.error} what="the settings" retry={settings.refetch} />
    ) : (
      <Loading />
    );
  }

  const isCommit = choices.source === "commit";
  const isPatch = !tree || choices.source === "patch";
  const destination = found.data && {
    ...found.data,
    baseDir: defaults.baseDir ?? found.data.baseDir,
    defaults,
  };
  const heading = (
    <>
      <Title tree={tree} />
      {needsReconnect && <ReconnectNotice />}
      {isPatch || isCommit || found.error || choices.repository ? (
        <RepositoryChoice name={found.data?.repository.name ?? choices.repository} problem={found.error} />
      ) : (
        <p className={styles.place} title={tree.root}>
          <b>{found.data?.repository.name}</b> {tree.root}
        </p>
      )}
    </>
  );
  if (isCommit) return <CommitPost heading={heading} repository={found.data?.repository} />;
  if (choices.source === "stack" && tree && canPostStack(tree))
    return <StackPost heading={heading} destination={destination} tree={tree} defaults={defaults} />;
  return isPatch ? (
    <PatchPost heading={heading} destination={destination} tree={tree} />
  ) : (
    <TreePost heading={heading} destination={destination} tree={tree} defaults={defaults} />
  );
}
