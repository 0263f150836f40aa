import type { LandControl, Lander, LandJob, LandResult } from "../../../../workflows/land/lander.ts";
import { type Build, buildAndMove } from "../../buildAndMove.ts";
import type { DriverOptions } from "../../driver.ts";
import { notAnOption } from "../../run.ts";
import { gitIn } from "../git.ts";
import { Builder } from "./builder.ts";
import { readBranch, readDestination } from "./destination.ts";
import { checkMove, type Move, moveDestination } from "./move.ts";
import { findPushTarget, shortName } from "./pushTarget.ts";
import { fetchTip, push, updateFromRemote } from "./remote.ts";
import { openRepository, type Repository } from "./repository.ts";
import { survey } from "./survey.ts";
import { TempWorktree } from "./tempWorktree.ts";

export async function openGitLander({ cwd, debug }: DriverOptions): Promise<Lander> {
  const git = gitIn(cwd, debug);
  let opened: Promise<Repository> | undefined;
  // Open the repository on first use, so that a command's first call to the server does not wait for that.
  const open = (): Promise<Repository> => (opened ??= openRepository(git, cwd));
  return {
    survey: async (route) => survey(await open(), route),
    land: async (job, control) => land(await open(), job, control),
    async push(name) {
      const repository = await open();
      const destination = await readDestination(repository, name);
      await push(repository, destination.name, await findPushTarget(repository, destination));
    },
    async deleteBranch({ name, tip }) {
      if ((await readBranch(git, name))?.tip !== tip) throw new Error("It has moved since it was landed.");
      await git.run(["branch", "--quiet", "--delete", "--force", notAnOption(name, "branch")]);
    },
  };
}

async function land(repository: Repository, job: LandJob, control: LandControl = {}): Promise<LandResult> {
  const { signal } = control;
  const warnings: string[] = [];
  const destination = await readDestination(repository, job.destination);
  const target = job.push ? await findPushTarget(repository, destination) : undefined;
  if (target && !job.dryRun) {
    target.tip = await fetchTip(repository, target, signal);
    if (!target.tip) warnings.push(`The push creates "${shortName(target.ref)}" on ${target.remote}.`);
  }

  const worktree = new TempWorktree(repository, { dryRun: job.dryRun, signal });
  try {
    await worktree.open(destination);
    if (target) warnings.push(...(await updateFromRemote(worktree, destination, target)));
    const builder = await Builder.on(worktree, job);
    const move = (): Move => ({
      tip: builder.tip,
      checksOut: job.changes.some(({ kind }) => kind !== "patch"),
    });
    const build: Build = {
      add: (change) => builder.add(change),
      async check() {
        // A real landing makes this check when it moves the destination.
        if (job.dryRun) await checkMove(repository, destination, move());
        return [...warnings, ...builder.warnings];
      },
      move: async () => [
        ...(await moveDestination(repository, destination, move())),
        ...(await worktree.keepRefsMadeByHooks()),
      ],
    };
    return await buildAndMove(build, job, control);
  } finally {
    await worktree.close();
  }
}
