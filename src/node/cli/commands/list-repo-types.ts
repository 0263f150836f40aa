import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { foldersUpFrom } from "../../config/folders.ts";
import { openWorkTree, SYSTEMS, type System } from "../../vcs/detect.ts";
import { programsOnPath } from "../../vcs/onPath.ts";
import { addOutputOptions, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import { styled } from "../shared/styledText.ts";

export { reportFailure } from "../shared/runCommand.ts";

async function hasWorkTreeAt(cwd: string, { id, load, markers, programs = [] }: System): Promise<boolean> {
  // Starting RBTools is slow, so it is asked only where there is a sign of the system.
  const isMarked = foldersUpFrom(cwd).some((folder) =>
    markers.some((marker) => existsSync(join(folder, marker))),
  );
  if (!load && !isMarked && programs.flatMap((program) => programsOnPath(program)).length === 0) return false;
  try {
    return (await (await openWorkTree({ cwd, repositoryType: id }))?.describe()) !== undefined;
  } catch {
    return false;
  }
}

async function listRepoTypes({ terminal, json }: CommandContext<SharedOptions>): Promise<void> {
  const detected = await Promise.all(SYSTEMS.map((system) => hasWorkTreeAt(process.cwd(), system)));
  json.repository_types = SYSTEMS.map(({ id, name }, index) => ({
    name: id,
    tool: name,
    detected: detected[index],
  }));
  terminal.say("These are the values of --repository-type. A * marks each one that has a work tree here.\n");
  for (const [index, { id, name, load }] of SYSTEMS.entries()) {
    const type = `"${id}": ${name}`;
    terminal.line(
      detected[index] ? styled("good", ` * ${type}`) : `   ${type}`,
      styled("muted", load ? "" : " (needs RBTools)"),
    );
  }
}

export function createCommand(): Command {
  return addOutputOptions(new RbtCommand("list-repo-types"))
    .description("list the version control systems, and mark those in use here")
    .addExamples({ "list-repo-types": "see what --repository-type takes" })
    .action(commandAction(listRepoTypes));
}
