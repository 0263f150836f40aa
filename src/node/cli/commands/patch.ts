import { writeFile } from "node:fs/promises";
import type { Command } from "commander";
import type { ReviewBoardServer } from "../../../api/index.ts";
import { parsePatch } from "../../../domain/diff/parsePatch.ts";
import { plural } from "../../../domain/text/plural.ts";
import { type ChosenDiff, chooseDiff } from "../../../workflows/patch/chooseDiff.ts";
import { canCommit, type Patcher, type PatchJob } from "../../../workflows/patch/patcher.ts";
import { type PatchOptions, type PatchPlan, planPatch } from "../../../workflows/patch/plan.ts";
import type { WorkTree, WorkTreeInfo } from "../../../workflows/workTree.ts";
import { openPatcher } from "../../vcs/patch/openPatcher.ts";
import { applyPatches, explainConflict } from "../patch/applyPatches.ts";
import { addPatchOptions, checkFlags, type PatchFlags } from "../patch/options.ts";
import { parseRequestWithDiff, type RequestName } from "../requestName.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import { styled } from "../shared/styledText.ts";

export { reportFailure } from "../shared/runCommand.ts";

const NOT_CLEAN = "Working directory is not clean.";

type Context = CommandContext<PatchFlags>;

type FoundDiff = ChosenDiff & { server: ReviewBoardServer };

async function findDiff(
  { options, terminal, connect }: Context,
  name: RequestName,
  workTree?: WorkTree,
): Promise<FoundDiff> {
  terminal.status("Downloading the patch");
  const { server } = await connect(workTree, name.server, "anonymous");
  return {
    server,
    ...(await chooseDiff(server, name.id, { revision: name.revision ?? options.diffRevision })),
  };
}

async function download(
  { options: flags, terminal }: Context,
  { server, ...chosen }: FoundDiff,
  use: PatchOptions["use"],
): Promise<PatchPlan> {
  const { squash, commitIds, revert, px: strip, binary } = flags;
  const plan = await planPatch(server, chosen, {
    use,
    squash,
    commitIds,
    revert,
    strip,
    skipBinaries: !binary,
  });
  plan.warnings.forEach(terminal.warn);
  return plan;
}

async function printOrWrite(context: Context, name: RequestName): Promise<void> {
  const { job } = await download(context, await findDiff(context, name), "print");
  const newline = Buffer.from("\n");
  const content = Buffer.concat(
    job.steps.flatMap(({ patch: { diff } }) => (diff.at(-1) === newline[0] ? [diff] : [diff, newline])),
  );
  const file = context.options.write;
  if (file === undefined) return context.terminal.data(content);
  await writeFile(file, content).catch((error: Error) => {
    throw new Error(`Could not write the patch to ${file}: ${error.message}`);
  });
}

async function inspect(
  { terminal }: Context,
  workTree: WorkTree,
): Promise<{ info: WorkTreeInfo; patcher: Patcher; isDirty: boolean }> {
  const info = await workTree.describe();
  const patcher = await openPatcher(info, { cwd: process.cwd(), debug: terminal.debug });
  return { info, patcher, isDirty: await patcher.hasUncommittedWork() };
}

async function apply(context: Context, name: RequestName): Promise<void> {
  const { options: flags, terminal, json } = context;
  const workTree = await context.openWorkTree();
  const starting = [inspect(context, workTree), findDiff(context, name, workTree)] as const;
  // Wait for both before throwing, so that an error is not printed in the middle of a password prompt.
  await Promise.allSettled(starting);
  const { info, patcher, isDirty } = await starting[0];
  if (isDirty && flags.commit) throw new Error(NOT_CLEAN);
  if (isDirty) terminal.warn(NOT_CLEAN);
  const wantsCommit = flags.commit || flags.commitNoEdit;
  const use = wantsCommit && canCommit(info) ? "commit" : "apply";
  if (wantsCommit && use === "apply") terminal.warn(`Slipway makes no commits with ${info.serverTool}.`);

  const found = await starting[1];
  const { request, diff } = found;
  const { patchCount, ...plan } = await download(context, found, use);
  const job = { ...plan.job, leaveConflicts: flags.leaveConflicts };
  Object.assign(json, {
    review_request_id: request.id,
    review_request_url: request.absolute_url,
    diff_revision: diff.revision,
    total_patches: patchCount,
  });

  terminal.status("Applying the patch");
  const editsMessages = use === "commit" && !flags.commitNoEdit;
  const { files, commits, conflict, warnings } = await applyPatches(patcher, job, {
    editsMessages,
    terminal,
  });
  warnings.forEach(terminal.warn);
  if (conflict) {
    Object.assign(json, { failed_patch_num: conflict.step + 1, conflicting_files: conflict.paths });
    throw new Error(explainConflict(conflict, job));
  }
  const subject = `review request ${request.id}, revision ${diff.revision}`;
  if (files.length === 0)
    return terminal.warn(`Nothing to do: ${subject}, is already ${flags.revert ? "reverted" : "applied"}.`);
  const binaries = binaryFilesOf(job);
  if (binaries.length > 0) json.binary_files_applied = binaries;
  const outcome =
    plural(files.length, "file") + (commits.length > 0 ? ` in ${plural(commits.length, "commit")}` : "");
  terminal.line(styled("good", flags.revert ? "Reverted" : "Applied"), ` ${subject}: ${outcome}.`);
}

function binaryFilesOf({ steps, skipBinaries }: PatchJob): string[] {
  const files = skipBinaries
    ? []
    : steps.flatMap(({ patch }) => parsePatch(patch.diff, { tolerant: true }).files);
  return [...new Set(files.filter(({ binary }) => binary).map(({ path }) => path))];
}

function patch(context: Context, name: RequestName): Promise<void> {
  const { options } = context;
  checkFlags(options);
  return options.print || options.write !== undefined ? printOrWrite(context, name) : apply(context, name);
}

export function createCommand(): Command {
  return addPatchOptions(new RbtCommand("patch"))
    .description("apply a review request's diff to your files, as `rbt patch` does, all or nothing")
    .argument("<request>", "the review request, by number or address", (text) =>
      parseRequestWithDiff(text, "applied"),
    )
    .addExamples({
      "patch 42": "apply the latest diff",
      "patch -C 42": "apply it and commit it, with its authors and messages",
      "patch --leave-conflicts 42": "apply what fits, and mark the rest",
      "patch --print 42 | less": "only read it",
    })
    .action(commandAction(patch));
}
