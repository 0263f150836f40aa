import { plural } from "../../../../domain/text/plural.ts";
import { destinationMovedError } from "../../../../workflows/land/errors.ts";
import type {
  LandControl,
  Lander,
  LandJob,
  LandResult,
  Route,
  Survey,
} from "../../../../workflows/land/lander.ts";
import { type Build, buildAndMove } from "../../buildAndMove.ts";
import type { DriverOptions } from "../../driver.ts";
import { checkedNode } from "../hg.ts";
import { findNamed } from "../names.ts";
import { requireWholeChange } from "../narrow.ts";
import { commitId } from "../revisions.ts";
import { Builder } from "./builder.ts";
import { deleteSource } from "./deleteSource.ts";
import { type Destination, readDestination, recordLanding } from "./destination.ts";
import { runHooksAfterLanding } from "./hooks.ts";
import { catchUpWithRemote, push, remoteOf } from "./remote.ts";
import { openRepository, type Repository, requireClean, secretError } from "./repository.ts";
import { TempClone } from "./tempClone.ts";
import { checkOut, pullFromClone, requireNoFilesInTheWay } from "./updateRepository.ts";

export async function openMercurialLander({ cwd, debug }: DriverOptions): Promise<Lander> {
  const repository = await openRepository(cwd, debug);
  return {
    survey: (route) => survey(repository, route),
    land: (job, control) => land(repository, job, control),
    push: async (name) => push(repository, await readDestination(repository, name)),
    deleteBranch: ({ name, tip }) => deleteSource(repository, name, tip),
  };
}

/**
 * Reads the destination, and throws if uncommitted work is in the way. That matters when the destination is
 * checked out now, or when it will be because a local `source` is landing.
 */
async function requireMovableDestination(
  repository: Repository,
  name: string,
  source?: string,
): Promise<Destination> {
  const destination = await readDestination(repository, name, source);
  if (source !== undefined || destination.isCurrent) await requireClean(repository);
  return destination;
}

async function survey(repository: Repository, route: Route): Promise<Survey> {
  const { hg } = repository;
  const found: Survey = { warnings: [] };
  if (route.source !== undefined) found.source = await readSource(repository, route.source);
  const { name, tip, isClosed } = await requireMovableDestination(
    repository,
    route.destination,
    found.source?.tip,
  );
  if (isClosed) found.warnings.push(`"${name}" is closed. Landing on it opens it again.`);
  if (route.push) {
    found.remote = remoteOf(repository).name;
    const count = (await hg.nodes(`::${tip} and draft()`)).length;
    const commits = plural(count, "earlier draft commit");
    if (count > 0) found.warnings.push(`The push also sends ${commits} on "${name}".`);
  }
  return found;
}

async function readSource({ hg }: Repository, name: string): Promise<NonNullable<Survey["source"]>> {
  const named = await findNamed(hg, name);
  const tip = named?.tip ?? (await commitId(hg, name));
  const [commit] = await hg.log<{ phase: string; closes: string }>(`id(${tip})`, {
    phase: "phase",
    closes: "if(get(extras, 'close'), '1', '')",
  });
  if (!commit) throw new Error(`"${name}" is hidden: it was rewritten or pruned. Land its successor.`);
  if (commit.phase === "secret") throw secretError(name);
  const isClosedBranch = named?.kind === "branch" && commit.closes !== "";
  return { tip, deletable: named !== undefined && !isClosedBranch && !["default", "@"].includes(name) };
}

/**
 * Throws if the result is secret, which Mercurial neither pulls nor pushes, or if it is to be pushed and
 * Mercurial would refuse that.
 */
async function requirePushable({ hg }: TempClone, tip: string, job: LandJob): Promise<void> {
  const unstable = job.push ? "orphan() or obsolete() or phasedivergent() or contentdivergent()" : "none()";
  const [commit] = await hg.log<{ phase: string }>(`${tip} and (secret() or ${unstable})`, {
    phase: "phase",
  });
  if (!commit) return;
  throw new Error(
    commit.phase === "secret"
      ? "The change depends on secret commits. Make them drafts first, with: hg phase --draft"
      : "The change depends on commits that were rewritten, so it cannot be pushed. Pull, run hg evolve, and land again.",
  );
}

async function land(repository: Repository, job: LandJob, control: LandControl = {}): Promise<LandResult> {
  const { signal } = control;
  const [source] = job.changes.flatMap((change) => (change.kind === "patch" ? [] : checkedNode(change.tip)));
  const destination = await requireMovableDestination(repository, job.destination, source);

  return TempClone.with(repository, { signal, bookmark: destination.bookmark }, async (clone) => {
    const start =
      job.push && !job.dryRun
        ? await catchUpWithRemote(clone, repository, destination)
        : { tip: destination.tip, warnings: [] };
    if (source) {
      const base = `ancestor(${start.tip}, ${source})`;
      await requireWholeChange(clone.hg, clone.folder, { base, tip: source });
    }
    const builder = new Builder(clone, job, start.tip);
    const updatesWorkingDirectory = source !== undefined || destination.isCurrent;
    const build: Build = {
      add: (change) => builder.add(change),
      async check() {
        await requirePushable(clone, builder.tip, job);
        if (updatesWorkingDirectory) await requireNoFilesInTheWay(repository, clone, builder.tip);
        const now = await requireMovableDestination(repository, job.destination, source);
        if (now.tip !== destination.tip) throw destinationMovedError(job.destination);
        return [...start.warnings, ...builder.warnings];
      },
      async move() {
        await pullFromClone(repository, clone, builder.tip, destination.bookmark);
        await recordLanding(repository, destination.name, builder.tip);
        return [
          ...(updatesWorkingDirectory ? await checkOut(repository, destination, builder.tip) : []),
          ...(await runHooksAfterLanding(repository.hg, repository.hooks, builder.commits)),
        ];
      },
    };
    return buildAndMove(build, job, control);
  });
}
