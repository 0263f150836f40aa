import { plural } from "../../../../domain/text/plural.ts";
import type {
  LandControl,
  LandedChange,
  Lander,
  LandJob,
  LandResult,
  Route,
  Survey,
} from "../../../../workflows/land/lander.ts";
import type { DriverOptions } from "../../driver.ts";
import { notAnOption } from "../../run.ts";
import { type Git, gitIn } from "../git.ts";
import { commitId } from "../revisions.ts";
import { Aside } from "./aside.ts";
import { Builder } from "./builder.ts";
import { moveDestination } from "./move.ts";
import { catchUp, fetchTip, push, remoteOf } from "./remote.ts";
import {
  type Destination,
  locateRepository,
  movableDestination,
  type Repository,
  readBranch,
  readDestination,
} from "./state.ts";

export async function openGitLander({ cwd, debug }: DriverOptions): Promise<Lander> {
  const git = gitIn(cwd, debug);
  const repository = await locateRepository(git, cwd);
  return {
    survey: (route) => survey(repository, route),
    land: (job, control) => land(repository, job, control),
    push: async (name) => push(git, await readDestination(git, name)),
    async deleteBranch({ name, tip }) {
      if ((await readBranch(git, name))?.tip !== tip) throw new Error("It has moved since it was landed.");
      await git.run(["branch", "--quiet", "--delete", "--force", notAnOption(name, "branch")]);
    },
  };
}

async function survey(repository: Repository, route: Route): Promise<Survey> {
  const { git } = repository;
  const { source } = route;
  const destination = await movableDestination(repository, route.destination, source !== undefined);
  const found: Survey = { warnings: [] };
  if (source !== undefined) {
    const branch = await readBranch(git, source);
    found.source = {
      tip: branch?.tip ?? (await commitId(git, source)),
      deletable: !!branch && !branch.elsewhere,
    };
    if (branch?.elsewhere)
      found.warnings.push(`"${source}" is kept: it is checked out in ${branch.elsewhere}.`);
  }
  if (route.push) {
    found.remote = remoteOf(destination).name;
    found.warnings.push(...(await unpushedWarning(git, destination)));
  }
  return found;
}

async function unpushedWarning(git: Git, { name, tip, remote }: Destination): Promise<string[]> {
  if (!remote?.tip || remote.tip === tip) return [];
  const count = Number(await git.text(["rev-list", "--count", `${remote.tip}..${tip}`, "--"]));
  const commits = plural(count, "earlier commit");
  return count > 0 ? [`The push also sends ${commits} on "${name}" that ${remote.name} lacks.`] : [];
}

async function land(repository: Repository, job: LandJob, control: LandControl = {}): Promise<LandResult> {
  const { signal, onProgress } = control;
  const checksOut = job.changes.some(({ kind }) => kind !== "patch");
  // The survey has checked that it can move, and the move checks again.
  const destination = await readDestination(repository.git, job.destination);
  const aside = new Aside(repository, { dryRun: job.dryRun, signal });
  const changes: LandedChange[] = [];
  const warnings: string[] = [];
  try {
    await aside.open(destination.tip);
    if (job.push) {
      const remoteTip = job.dryRun
        ? destination.remote?.tip
        : await fetchTip(repository.git, destination, signal);
      if (remoteTip) warnings.push(...(await catchUp(aside, destination, remoteTip)));
    }
    const builder = await Builder.on(aside, job);
    for (const change of job.changes) {
      onProgress?.(changes.length);
      changes.push(await builder.add(change));
    }
    warnings.push(...builder.warnings);
    signal?.throwIfAborted();
    if (!job.dryRun) {
      onProgress?.(changes.length);
      warnings.push(...(await moveDestination(repository, destination, builder.tip, checksOut)));
    }
    return { changes, warnings };
  } finally {
    await aside.close();
  }
}
