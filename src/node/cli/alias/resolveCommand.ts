import { commandLine } from "../../../domain/text/commandLine.ts";
import { loadSettings } from "../../config/settings.ts";
import { isBuiltIn } from "../commandList.ts";
import { Terminal } from "../shared/terminal.ts";
import { requireAgreement } from "./agreement.ts";
import { findAlias } from "./aliases.ts";
import { expandWords, isShellAlias, shellScript } from "./expand.ts";
import { findProgram, handOver } from "./programs.ts";

/** A team's shell aliases call `rbt`, which may no longer be installed. */
function withRbtAsSlipway(script: string): string {
  return `rbt() { ${commandLine(process.argv.slice(0, 2))} "$@"; }\n${script}`;
}

/**
 * Looks up a command that is not built in: first as a program `rbt-NAME`, then as an alias, as rbt does. Returns the
 * arguments for Slipway to go on with, or the exit code if another program has done the work.
 */
export async function resolveCommand(words: string[], seen: string[] = []): Promise<string[] | number> {
  const [name = "", ...args] = words;
  if (isBuiltIn(name)) return words;
  const program = findProgram(name);
  if (program) return handOver(program, args);
  const alias = findAlias(await loadSettings(process.cwd()), name);
  if (!alias) return words;
  if (seen.includes(name))
    throw new Error(`These aliases go round in a circle: ${[...seen, name].join(" → ")}.`);

  const terminal = new Terminal();
  if (args.includes("--help") || args.includes("-h")) {
    const meaning = isShellAlias(alias.text)
      ? `the shell command: ${alias.text.slice(1)}`
      : `slipway ${alias.text}`;
    terminal.line(`"${name}" is an alias, in ${alias.file}, for ${meaning}`);
    return 0;
  }
  await requireAgreement(alias, terminal);
  return isShellAlias(alias.text)
    ? handOver("sh", ["-c", withRbtAsSlipway(shellScript(alias.text, args)), name, ...args])
    : resolveCommand(expandWords(alias.text, args), [...seen, name]);
}
