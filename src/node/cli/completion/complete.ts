import { type Command, Help } from "commander";
import { loadSettings } from "../../config/settings.ts";
import { aliasesIn } from "../alias/aliases.ts";
import { terminalLine } from "../terminalText.ts";

export type Choice = [word: string, description?: string];

/** Bash splits `--color=al` into three words. */
function joinAtEquals(words: string[]): string[] {
  return words
    .join("\0")
    .replace(/\0=(?:\0|$)/g, "=")
    .split("\0");
}

function choicesAt(command: Command, previous: string, current: string): Choice[] {
  const help = new Help();
  const [, flag] = /^(--[^=]+)=/.exec(current) ?? [];
  const option = command.options.find(({ short, long }) => [short, long].includes(flag ?? previous));
  if (flag || option?.required || (option?.optional && !current.startsWith("-")))
    return (option?.argChoices ?? []).map((choice) => [flag ? `${flag}=${choice}` : choice]);
  if (current.startsWith("-"))
    return help
      .visibleOptions(command)
      .map(({ long, short, description }) => [long ?? short ?? "", description]);
  return help.visibleCommands(command).map((each) => [each.name(), each.description()]);
}

/** What the last word may become. None means that the shell should offer files. */
export function complete(program: Command, typed: string[], aliases: Choice[] = []): Choice[] {
  const words = joinAtEquals(typed);
  const current = words.pop() ?? "";
  let command = program;
  for (const word of words) {
    const next = command.commands.find((each) => each.name() === word);
    if (!next && command === program && word !== "help") return [];
    command = next ?? command;
  }
  const choices = [
    ...choicesAt(command, words.at(-1) ?? "", current),
    ...(command === program ? aliases : []),
  ];
  return choices.filter(([word]) => word.startsWith(current));
}

/** Prints the choices for a shell's completion script, each with its description after a tab. */
export async function printCompletions(program: Command, typed: string[]): Promise<void> {
  const aliases = await loadSettings(process.cwd())
    .then(aliasesIn)
    .catch(() => []);
  // A clone chooses these names, and bash would put one on the command line unquoted.
  const plain = aliases
    .filter(({ name }) => /^\w[\w.-]*$/.test(name))
    .map(({ name, text }): Choice => [name, text]);
  for (const [word, description] of complete(program, typed, plain))
    console.log(description ? `${word}\t${terminalLine(description)}` : word);
}
