import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type ButtonProps } from "../../components/Button.tsx";
import { saveFile } from "../../components/saveFile.ts";
import { toast } from "../../components/Toasts.tsx";
import { diffReader } from "../../queries/diff/reader.ts";
import { describeProblem } from "../../queries/problem.ts";
import { loadPatch } from "../../sync/diff/patches.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";

async function download({ revision, view }: DiffSource): Promise<void> {
  const bytes = (await loadPatch(diffReader, revision, view.commit)) as Uint8Array<ArrayBuffer>;
  const name = `r${revision.requestId}-${view.commit?.slice(0, 7) ?? revision.number}.patch`;
  saveFile(name, new Blob([bytes], { type: "text/x-patch" }));
}

/**
 * Downloads the patch of a commit or a revision. The server has no patch for an interdiff, so there it
 * downloads the newer revision's.
 */
export function DownloadPatch({ source, ...button }: ButtonProps & { source: DiffSource }): ReactNode {
  const save = (): Promise<void> =>
    download(source).catch((error) => toast(describeProblem(error), { failed: true }));
  return <Button icon={<Download />} onClick={save} {...button} />;
}
