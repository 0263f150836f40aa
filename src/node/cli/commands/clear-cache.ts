import type { Command } from "commander";
import { addOutputOptions, ignoredOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

export function createCommand(): Command {
  return addOutputOptions(
    new RbtCommand("clear-cache").addOptions("Output", ignoredOptions("--cache-location <file>")),
  )
    .description("do nothing; for scripts that were written for rbt")
    .addExamples({ "clear-cache": "succeed, and say that there is no cache" })
    .action(
      commandAction(async ({ terminal }) =>
        terminal.say("Nothing to clear: Slipway's commands keep no cache."),
      ),
    );
}
