import type { EditedFile } from "../../../workflows/patch/editPatch.ts";
import type { PatchJob } from "../../../workflows/patch/patcher.ts";

/** What patching files on disk needs from their version control system. Paths start at the work tree's root. */
export interface Tracker {
  root: string;
  hasUncommittedWork(): Promise<boolean>;

  /** Where a path of the job's patches is in the work tree. */
  locate(path: string, job: Pick<PatchJob, "strip" | "diffFolder">): string;

  /** The state of at least those of the paths that the system tracks. */
  states(paths: string[]): Promise<Map<string, "clean" | "edited">>;

  /** The files for which a part of the patch other than their content does not apply. */
  findOtherConflicts?(files: EditedFile[], job: PatchJob): Promise<string[]>;

  /** Tells the system what was written. Returns warnings. */
  record(written: Written, job: PatchJob): Promise<string[]>;
}

export interface Written {
  added: string[];
  deleted: string[];
  /** The parts of the patches that were applied. */
  files: EditedFile[];
}
