import { plural } from "../../../domain/text/plural.ts";
import { explainError } from "../../../workflows/explainError.ts";
import { listFiles } from "../../../workflows/land/errors.ts";
import type { Conflict, Patcher, PatchJob, PatchResult } from "../../../workflows/patch/patcher.ts";
import { abortOnInterrupt } from "../abortOnInterrupt.ts";
import { MessageEditor } from "../land/editor.ts";
import type { Terminal } from "../shared/terminal.ts";

const NOTHING_CHANGED = "Nothing was changed.";

/** Runs the job. With `editsMessages`, the user edits each commit's message first. */
export async function applyPatches(
  patcher: Patcher,
  job: PatchJob,
  { editsMessages, terminal }: { editsMessages: boolean; terminal: Terminal },
): Promise<PatchResult> {
  const editor = new MessageEditor(terminal);
  const signal = abortOnInterrupt();
  try {
    if (!editsMessages) return await patcher.apply(job, signal);
    // Look for conflicts first, so that the user does not write a message for a change that does not apply.
    const { conflict, files } = await patcher.apply({ ...job, leaveConflicts: false, dryRun: true }, signal);
    const beforeConflict = job.leaveConflicts ? job.steps.slice(0, conflict?.step) : [];
    const committed = conflict ? beforeConflict : files.length > 0 ? job.steps : [];
    const edited = await editor.editMessages(committed.flatMap(({ commit }) => commit ?? []));
    const steps = job.steps.map(({ patch, commit }) => {
      const message = commit && (edited.get(commit) ?? commit.message).trim();
      if (message) return { patch, commit: { ...commit, message } };
      throw new Error("The commit message is empty.");
    });
    const result = await patcher.apply({ ...job, steps }, signal);
    if (result.commits.length >= edited.size) await editor.discard();
    editor.whereKept().forEach(terminal.warn);
    return result;
  } catch (error) {
    const problem = signal.aborted ? "Interrupted." : explainError(error);
    throw new Error([problem, NOTHING_CHANGED, ...editor.whereKept()].join("\n"));
  }
}

/** The error message for a job that met a conflict: where, and what the files now hold. */
export function explainConflict({ step, paths, marked }: Conflict, job: PatchJob): string {
  const { steps, requestId } = job;
  const what =
    steps.length > 1 ? `Patch ${step + 1} of ${steps.length} from review request` : "Review request";
  const lines = [`${what} ${requestId} conflicts with your files:`, listFiles(paths)];
  if (!job.leaveConflicts)
    return [...lines, `${NOTHING_CHANGED} Pass --leave-conflicts to apply what fits and mark the rest.`].join(
      "\n",
    );

  const unmarked = paths.filter((path) => !marked.includes(path));
  const later = steps.length - step - 1;
  if (marked.length > 0) lines.push("What fits is applied. Resolve the conflict markers.");
  if (unmarked.length > 0)
    lines.push(`These cannot be merged, and are as they were:\n${listFiles(unmarked)}`);
  if (later > 0) lines.push(`Still to apply, with --commit-ids: the ${plural(later, "later commit")}.`);
  return lines.join("\n");
}
