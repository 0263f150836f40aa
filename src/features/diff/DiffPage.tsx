import { useLocation, useNavigate } from "@tanstack/react-router";
import { CircleCheck, FileQuestion, FileWarning } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { Button } from "../../components/Button.tsx";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import { parseRevisions } from "../../domain/address.ts";
import type { DiffView } from "../../domain/diff/anchor.ts";
import { describeView } from "../../domain/diff/describeView.ts";
import { TooLargeError } from "../../domain/diff/diffFile.ts";
import { PatchError } from "../../domain/diff/patch.ts";
import { commitsQuery, diffFilesQuery } from "../../queries/diff/queries.ts";
import { useOptionalQuery } from "../../queries/diff/useOptionalQuery.ts";
import { type DiffSource, sourceKey, sourceOf } from "../../sync/diff/revisions.ts";
import { DiffViewer } from "../../widgets/diffViewer/DiffViewer.tsx";
import { diffLink } from "../../widgets/links.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { CommitMessage, CommitPicker } from "./Commits.tsx";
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

/** `/r/N/diff/`, with a revision ("2") or an interdiff ("1-2") after it, and `?commit=` for one commit. */
export function DiffPage({
  requestId,
  revisions: asked,
}: {
  requestId: number;
  revisions?: string;
}): ReactNode {
  const navigate = useNavigate();
  const search = useLocation({ select: ({ search }) => search as Record<string, string | undefined> });
  const { all, current, opening } = useRevisions(requestId);
  const { revision = 0, since } =
    ((asked ? parseRevisions(asked) : { revision: opening }) as Partial<DiffView>) ?? {};

  const shown = all?.find(({ number }) => number === revision);
  const commits =
    useOptionalQuery(shown?.diff.commit_count && !since ? commitsQuery(shown) : undefined).data ?? [];
  // Links from Review Board's own pages identify a commit by its database ID, in `tip-commit-id`.
  const commit = since
    ? undefined
    : (search.commit ?? commits.find(({ id }) => `${id}` === search["tip-commit-id"])?.commit_id);
  const source = useMemo(
    () => all && sourceOf(all, { revision, since, commit }),
    [all, revision, since, commit],
  );

  const diff = useOptionalQuery(source && diffFilesQuery(source));
  const { files, host: serverHost, target } = useServerHost(requestId, source, diff.data);
  const [host, renderedFile] = useRenderedFile(source, serverHost);
  const show = (view: DiffView): void => void navigate(diffLink(requestId, view));
  const newest = all?.at(-1)?.number;
  const showNewest = newest && (
    <Button small={Boolean(source)} onClick={() => show({ revision: newest })}>
      Show revision {newest}
    </Button>
  );

  const placeholder = (): ReactNode => {
    if (!source && all && current) {
      return (
        <EmptyState
          icon={<FileQuestion />}
          title={newest ? "There is no such revision" : "This review request has no diff"}
          actions={showNewest}
        />
      );
    }
    if (source && diff.error) return <Failure error={diff.error} source={source} retry={diff.refetch} />;
    if (!source || !diff.data) return <Loading />;
    return (
      files.length === 0 && (
        <EmptyState icon={<CircleCheck />} title={`Nothing changed in ${describeView(source.view)}`} />
      )
    );
  };

  const picker = source && all && { view: source.view, revisions: all, onChange: show };
  const message = commits.find(({ commit_id }) => commit_id === commit);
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
            label={`Download the patch of ${describeView({ revision, commit })}`}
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
          {message && <CommitMessage commit={message} />}
          {renderedFile}
        </>
      }
    />
  );
}
