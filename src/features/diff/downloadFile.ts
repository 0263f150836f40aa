import { saveFile } from "../../components/saveFile.ts";
import { toast } from "../../components/Toasts.tsx";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import type { Side } from "../../domain/diff/patch.ts";
import { diffReader } from "../../queries/diff/reader.ts";
import { describeProblem } from "../../queries/problem.ts";
import { loadFileContent } from "../../sync/diff/fileContent.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";

/** Saves one side of a file. The old side of "gate.py" is saved as "gate.old.py". */
export async function downloadFile(source: DiffSource, file: DiffFile, side: Side): Promise<void> {
  const name = (side === "old" ? file.oldPath : file.path).split("/").at(-1) ?? "";
  try {
    const bytes = await loadFileContent(diffReader, source, file, side);
    saveFile(
      side === "old" ? name.replace(/(?<=.)(\.[^.]+)?$/, ".old$1") : name,
      new Blob([bytes], { type: "application/octet-stream" }),
    );
  } catch (error) {
    toast(`${name} could not be downloaded. ${describeProblem(error)}`, { failed: true });
  }
}
