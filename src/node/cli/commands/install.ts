import type { Command } from "commander";
import { addOutputOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

export function createCommand(): Command {
  return addOutputOptions(new RbtCommand("install"))
    .description("do nothing; for scripts that were written for rbt")
    .argument("<package>", "tfs, the one package that rbt can install")
    .addExamples({ "install tfs": "succeed, and say that there is nothing to install" })
    .action(
      commandAction(async ({ terminal }, name: string) => {
        if (name !== "tfs") throw new Error(`There is no package "${name}".`);
        terminal.say(
          "Nothing was installed: Slipway has no packages. RBTools' own `rbt install tfs` adds its TFS helper.",
        );
      }),
    );
}
