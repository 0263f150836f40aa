import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type ButtonProps } from "../../components/Button.tsx";
import { saveFile } from "../../components/saveFile.ts";
import { toast } from "../../components/Toasts.tsx";
import { diffReader } from "../../queries/diff/reader.ts";
import { describeProblem } from "../../queries/problem.ts";
import { loadChosenCommits, loadPatch } from "../../sync/diff/patches.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";

async function download(source: DiffSource): Promise<void> {
  const { revision, view } = source;
  const commits = view.commit ? await loadChosenCommits(diffReader, source) : [undefined];
  const patches = await Promise.all(commits.map((commit) => loadPatch(diffReader, revision, commit)));
  const hashes = [view.firstCommit, view.commit].flatMap((hash) => hash?.slice(0, 7) ?? []);
  const name = `r${revision.requestId}-${hashes.join("-") || revision.number}.patch`;
  saveFile(name, new Blob(patches as Uint8Array<ArrayBuffer>[], { type: "text/x-patch" }));
}

/**
 * Downloads the patch of a commit or a revision. For a range of commits, their patches are joined in one
 * file. The server has no patch for an interdiff, so the newer revision's patch is downloaded instead.
 */
export function DownloadPatch({ source, ...button }: ButtonProps & { source: DiffSource }): ReactNode {
  const save = (): Promise<void> =>
    download(source).catch((error) => toast(describeProblem(error), { failed: true }));
  return <Button icon={<Download />} onClick={save} {...button} />;
}
