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
import { checkedNode, hgIn, readSettings } from "../hg.ts";
import { commitId } from "../revisions.ts";
import { Aside } from "./aside.ts";
import { Builder } from "./builder.ts";
import { bringIn, checkOut, requireRoom } from "./move.ts";
import { catchUp, push, remoteOf } from "./remote.ts";
import { retire } from "./retire.ts";
import { type Destination, type Repository, readDestination, requireClean, secretError } from "./state.ts";

export async function openMercurialLander({ cwd, debug }: DriverOptions): Promise<Lander> {
  const hg = hgIn(cwd, debug);
  const repository = { hg, root: cwd, debug, settings: await readSettings(hg, ["paths", "hooks"]) };
  return {
    survey: (route) => survey(repository, route),
    land: (job, control) => land(repository, job, control),
    push: async (name) => push(repository, await readDestination(hg, name)),
    deleteBranch: ({ name, tip }) => retire(repository, name, tip),
  };
}

/** Throws unless the destination can be moved now. With a `source`, the work tree will be switched to it. */
async function movableDestination(
  repository: Repository,
  name: string,
  source?: string,
): Promise<Destination> {
  const destination = await readDestination(repository.hg, name, source);
  if (source !== undefined || destination.isCurrent) await requireClean(repository);
  return destination;
}

async function survey(repository: Repository, route: Route): Promise<Survey> {
  const { hg } = repository;
  const found: Survey = { warnings: [] };
  if (route.source !== undefined) {
    const tip = await commitId(hg, route.source);
    const [source] = await hg.log<{ bookmarks: string[]; branch: string; phase: string }>(tip, {
      bookmarks: "bookmarks",
      branch: "branch",
      phase: "phase",
    });
    if (source?.phase === "secret") throw secretError(route.source);
    const names = [...(source?.bookmarks ?? []), source?.branch];
    found.source = {
      tip,
      deletable: names.includes(route.source) && !["default", "@"].includes(route.source),
    };
  }
  const { name, tip } = await movableDestination(repository, route.destination, found.source?.tip);
  if (route.push) {
    found.remote = remoteOf(repository).name;
    const count = (await hg.nodes(`::${tip} and draft()`)).length;
    const commits = plural(count, "earlier draft commit");
    if (count > 0) found.warnings.push(`The push also sends ${commits} on "${name}".`);
  }
  return found;
}

async function land(repository: Repository, job: LandJob, control: LandControl = {}): Promise<LandResult> {
  const { signal, onProgress } = control;
  const [source] = job.changes.flatMap((change) => (change.kind === "patch" ? [] : checkedNode(change.tip)));
  const destination = await movableDestination(repository, job.destination, source);

  return Aside.with(repository, signal, async (aside) => {
    const start =
      job.push && !job.dryRun
        ? await catchUp(aside, repository, destination)
        : { tip: destination.tip, warnings: [] };
    const builder = new Builder(aside, job, start.tip);
    const changes: LandedChange[] = [];
    for (const change of job.changes) {
      onProgress?.(changes.length);
      changes.push(await builder.add(change));
    }
    const warnings = [...start.warnings, ...builder.warnings];
    const checksOut = source !== undefined || destination.isCurrent;
    if (checksOut) await requireRoom(repository, aside, builder.tip);
    if (job.dryRun) return { changes, warnings };

    if ((await movableDestination(repository, job.destination, source)).tip !== destination.tip) {
      throw new Error(`"${job.destination}" moved while the landing was being built. Land again.`);
    }
    signal?.throwIfAborted();
    onProgress?.(changes.length);
    await bringIn(repository, aside, builder.tip, destination.bookmark);
    if (checksOut) warnings.push(...(await checkOut(repository, destination, builder.tip)));
    return { changes, warnings };
  });
}
