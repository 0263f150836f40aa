// Checks that a landing can start, and collects what the plan needs to know about the branches and the
// remote.

import { plural } from "../../../../domain/text/plural.ts";
import { nameFiles } from "../../../../workflows/land/errors.ts";
import type { Route, Survey } from "../../../../workflows/land/lander.ts";
import { commitId } from "../revisions.ts";
import { type Destination, readBranch, readDestination } from "./destination.ts";
import { checkMove } from "./move.ts";
import { findPushTarget, type PushTarget, shortName } from "./pushTarget.ts";
import type { Repository } from "./repository.ts";

export async function survey(repository: Repository, route: Route): Promise<Survey> {
  const { git } = repository;
  const { source } = route;
  const destination = await readDestination(repository, route.destination);
  const edited = await checkMove(repository, destination, {
    tip: destination.tip,
    checksOut: source !== undefined,
  });
  const found: Survey = { warnings: [] };
  if (source !== undefined) {
    const branch = await readBranch(git, source);
    if ((branch?.aliasOf ?? source) === destination.name) {
      throw new Error(`"${source}" and "${route.destination}" are the same branch.`);
    }
    found.source = {
      tip: branch?.tip ?? (await commitId(git, source)),
      deletable: !!branch && !branch.elsewhere && !branch.aliasOf,
    };
    if (branch?.elsewhere)
      found.warnings.push(`"${source}" is kept: it is checked out in ${branch.elsewhere}.`);
    if (edited.length > 0) {
      found.warnings.push(
        `Your uncommitted changes to ${nameFiles(edited)} do not land, and stay as they are.`,
      );
    }
  }
  if (route.push) {
    const target = await findPushTarget(repository, destination);
    found.remote = target.remote;
    found.remoteBranch = shortName(target.ref);
    found.warnings.push(...(await pushWarnings(repository, destination, target)));
  }
  return found;
}

async function pushWarnings(
  { git }: Repository,
  { name, tip }: Destination,
  target: PushTarget,
): Promise<string[]> {
  if (!target.tip || target.tip === tip) return [];
  const count = Number(await git.text(["rev-list", "--count", `${target.tip}..${tip}`, "--"]));
  const commits = plural(count, "earlier commit");
  return count > 0 ? [`The push also sends ${commits} on "${name}" that ${target.remote} lacks.`] : [];
}
