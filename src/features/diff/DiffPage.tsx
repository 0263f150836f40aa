import { useLocation, useNavigate } from "@tanstack/react-router";
import { CircleCheck, FileQuestion, FileWarning } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { Button } from "../../components/Button.tsx";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import { parseRevisions } from "../../domain/address.ts";
import type { DiffView } from "../../domain/diff/anchor.ts";
import { commitsInQuery, commitsOfView, hasCommitIds } from "../../domain/diff/commitQuery.ts";
import { describeView } from "../../domain/diff/describeView.ts";
import { TooLargeError } from "../../domain/diff/diffFile.ts";
import { filesMatching } from "../../domain/diff/filenames.ts";
import { PatchError } from "../../domain/diff/patch.ts";
import { plural } from "../../domain/text/plural.ts";
import { commitsQuery, diffFilesQuery } from "../../queries/diff/queries.ts";
import { useOptionalQuery } from "../../queries/diff/useOptionalQuery.ts";
import { type DiffSource, sourceKey, sourceOf } from "../../sync/diff/revisions.ts";
import { DiffViewer } from "../../widgets/diffViewer/DiffViewer.tsx";
import { diffLink } from "../../widgets/links.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { CommitMessages, CommitPicker } from "./Commits.tsx";
import { DownloadPatch } from "./DownloadPatch.tsx";
import { RevisionPicker } from "./RevisionPicker.tsx";
import { SinceReview } from "./SinceReview.tsx";
import { useRenderedFile } from "./useRenderedFile.tsx";
import { useRevisions } from "./useRevisions.ts";
import { useServerHost } from "./useServerHost.tsx";

function Failure({
  error,
  source,
  retry,
}: {
  error: Error;
  source: DiffSource;
  retry: () => void;
}): ReactNode {
  if (!(error instanceof TooLargeError || error instanceof PatchError))
    return <LoadFailure error={error} what="this diff" retry={retry} />;
  return (
    <EmptyState
      icon={<FileWarning />}
      title={error instanceof TooLargeError ? "This diff is too large to show" : "This patch cannot be read"}
      actions={<DownloadPatch source={source}>Download the patch</DownloadPatch>}
    >
      {error.message}
    </EmptyState>
  );
}

/**
 * The diff page, at `/r/N/diff/` followed by a revision ("2") or an interdiff ("1-2"). The query string
 * chooses commits and files.
 */
export function DiffPage({
  requestId,
  revisions: revisionsInPath,
}: {
  requestId: number;
  revisions?: string;
}): ReactNode {
  const navigate = useNavigate();
  const search = useLocation({ select: ({ search }) => search as Record<string, string | undefined> });
  const { all: allRevisions, current: isListFresh, opening } = useRevisions(requestId);
  const { revision = 0, since } =
    ((revisionsInPath ? parseRevisions(revisionsInPath) : { revision: opening }) as Partial<DiffView>) ?? {};

  const shownRevision = allRevisions?.find(({ number }) => number === revision);
  const commitList = useOptionalQuery(
    shownRevision?.diff.commit_count && !since ? commitsQuery(shownRevision) : undefined,
  );
  const commits = commitList.data ?? [];
  const awaitsCommits =
    Boolean(shownRevision?.diff.commit_count) && !since && !commitList.data && hasCommitIds(search);
  const chosenCommits = since ? {} : commitsInQuery(search, commits);
  const { commit, firstCommit } = chosenCommits ?? {};
  const areCommitsKnown = chosenCommits !== undefined && !awaitsCommits;
  const source = useMemo(
    () =>
      allRevisions && areCommitsKnown
        ? sourceOf(allRevisions, { revision, since, commit, firstCommit })
        : undefined,
    [allRevisions, areCommitsKnown, revision, since, commit, firstCommit],
  );

  const diff = useOptionalQuery(source && diffFilesQuery(source));
  const { files: allFiles, host: serverHost, target } = useServerHost(requestId, source, diff.data);
  const [host, renderedFile] = useRenderedFile(source, serverHost);
  const filenames = search.filenames?.trim();
  const files = useMemo(
    () => (filenames ? filesMatching(allFiles, filenames, shownRevision?.diff.basedir) : allFiles),
    [allFiles, filenames, shownRevision],
  );
  const show = (view: DiffView): void => void navigate(diffLink(requestId, view));
  const newest = allRevisions?.at(-1)?.number;
  const showNewest = newest && (
    <Button small={Boolean(source)} onClick={() => show({ revision: newest })}>
      Show revision {newest}
    </Button>
  );

  const placeholder = (): ReactNode => {
    if (awaitsCommits) {
      return commitList.error ? (
        <LoadFailure error={commitList.error} what="the commits" retry={commitList.refetch} />
      ) : (
        <Loading />
      );
    }
    if (!source && allRevisions && isListFresh) {
      return (
        <EmptyState
          icon={<FileQuestion />}
          title={
            newest
              ? `There is no such ${chosenCommits ? "revision" : "range of commits"}`
              : "This review request has no diff"
          }
          actions={showNewest}
        />
      );
    }
    if (source && diff.error) return <Failure error={diff.error} source={source} retry={diff.refetch} />;
    if (!source || !diff.data) return <Loading />;
    if (filenames && files.length === 0)
      return <EmptyState icon={<FileQuestion />} title="No file matches this link" />;
    return (
      files.length === 0 && (
        <EmptyState icon={<CircleCheck />} title={`Nothing changed in ${describeView(source.view)}`} />
      )
    );
  };

  const picker = source && allRevisions && { view: source.view, revisions: allRevisions, onChange: show };
  return (
    <DiffViewer
      files={files}
      host={host}
      target={target}
      viewKey={source && sourceKey(source).join()}
      placeholder={placeholder()}
      controls={
        picker && (
          <>
            <RevisionPicker {...picker} />
            {commits.length > 0 && <CommitPicker {...picker} commits={commits} />}
            <SinceReview {...picker} requestId={requestId} />
          </>
        )
      }
      extras={
        source && (
          <DownloadPatch
            source={source}
            variant="quiet"
            label={`Download the patch of ${describeView({ ...source.view, since: undefined })}`}
          />
        )
      }
      banner={
        <>
          {source && newest !== undefined && newest > revision && (
            <Notice banner tone="neutral" actions={showNewest}>
              There is a newer revision.
            </Notice>
          )}
          {source && diff.data && filenames && (
            <Notice
              banner
              tone="neutral"
              actions={
                <Button small onClick={() => show(source.view)}>
                  Show all files
                </Button>
              }
            >
              This link shows {files.length} of {plural(allFiles.length, "file")}: <code>{filenames}</code>
            </Notice>
          )}
          <CommitMessages commits={commitsOfView(commits, { commit, firstCommit })} />
          {renderedFile}
        </>
      }
    />
  );
}
