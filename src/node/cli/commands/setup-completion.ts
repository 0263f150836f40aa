import { basename } from "node:path";
import type { Command } from "commander";
import { SCRIPTS } from "../completion/scripts.ts";
import { addOutputOptions, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

const SHELLS = [...SCRIPTS.keys()].join(", ");

async function setupCompletion(
  { terminal, json }: CommandContext<SharedOptions>,
  named: string | undefined,
): Promise<void> {
  const shell = (named ?? basename(process.env.SHELL ?? "")).toLowerCase();
  const script = SCRIPTS.get(shell);
  if (!script)
    throw new Error(
      `${shell ? `There is no completion for ${shell}` : "$SHELL is not set"}. Name one of: ${SHELLS}.`,
    );
  terminal.data(script);
  json.script = script;
}

export function createCommand(): Command {
  return addOutputOptions(new RbtCommand("setup-completion"))
    .description("print the script that completes commands and options in your shell")
    .argument("[shell]", `one of ${SHELLS}; otherwise $SHELL`)
    .addExamples({
      "setup-completion bash >> ~/.bashrc": "for bash",
      "setup-completion zsh >> ~/.zshrc": "for zsh, after compinit",
      "setup-completion fish > ~/.config/fish/completions/slipway.fish": "for fish",
    })
    .action(commandAction(setupCompletion));
}
