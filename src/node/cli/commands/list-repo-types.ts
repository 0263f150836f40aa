import type { Command } from "commander";
import { openWorkTree } from "../../vcs/detect.ts";
import { addOutputOptions, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import { styled } from "../shared/styledText.ts";

export { reportFailure } from "../shared/runCommand.ts";

const SYSTEMS = [
  { id: "git", name: "Git" },
  { id: "mercurial", name: "Mercurial" },
  { id: "svn", name: "Subversion" },
  { id: "bazaar", name: "Bazaar" },
  { id: "cvs", name: "CVS" },
];

async function hasWorkTreeAt(cwd: string, { id }: { id: string }): Promise<boolean> {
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
  for (const [index, { id, name }] of SYSTEMS.entries()) {
    const type = `"${id}": ${name}`;
    terminal.line(detected[index] ? styled("good", ` * ${type}`) : `   ${type}`);
  }
}

export function createCommand(): Command {
  return addOutputOptions(new RbtCommand("list-repo-types"))
    .description("list the version control systems, and mark those in use here")
    .addExamples({ "list-repo-types": "see what --repository-type takes" })
    .action(commandAction(listRepoTypes));
}
