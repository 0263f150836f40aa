import type { Command } from "commander";
import type { TextType, TypedText } from "../../../api/index.ts";
import { type Fields, type Guesses, splitList } from "../../../workflows/post/fields.ts";
import { readTextFile } from "../../config/readTextFile.ts";
import type { CommandContext } from "../shared/runCommand.ts";
import type { PostOptions } from "./options.ts";

type GuessOption = "guessFields" | "guessSummary" | "guessDescription";

/** The fields that the command line and the settings give. As with rbt, an empty value counts as none. */
export async function givenFields(
  { options, settings, terminal }: CommandContext<PostOptions>,
  isNew: boolean,
): Promise<Fields> {
  const custom = new Map((options.field ?? []).map(nameAndValue));

  /** Reads a standard text field, which may be given with only one of --NAME, --NAME-file and -f NAME=. */
  async function text(name: string, inline?: string, file?: string): Promise<string | undefined> {
    const valueByFlag = {
      [`--${name}`]: inline,
      [`--${name}-file`]: file,
      [`-f ${name}=`]: custom.get(name),
    };
    const used = Object.keys(valueByFlag).filter((flag) => valueByFlag[flag]);
    if (used.length > 1) throw new Error(`${used.join(" and ")} cannot go together.`);
    const value = file ? await readTextFile(file, terminal.warn) : inline || custom.get(name);
    custom.delete(name);
    return value || undefined;
  }
  const typed = (value?: string): TypedText | undefined =>
    value ? { text: value, type: textTypeOf(options) } : undefined;
  const list = (value?: string): string[] | undefined => (value ? splitList(value) : undefined);
  const whenNew = (setting: string, flag: string): string | undefined =>
    isNew ? settings.text(setting, flag) : undefined;

  return {
    summary: await text("summary", options.summary),
    description: typed(await text("description", options.description, options.descriptionFile)),
    testingDone: typed(await text("testing-done", options.testingDone, options.testingDoneFile)),
    changeDescription: typed(options.changeDescription),
    branch: options.branch || undefined,
    bugs: list(options.bugsClosed),
    dependsOn: list(options.dependsOn),
    groups: list(options.targetGroups ?? whenNew("TARGET_GROUPS", "--target-groups")),
    people: list(options.targetPeople ?? whenNew("TARGET_PEOPLE", "--target-people")),
    custom: Object.fromEntries(custom),
  };
}

/** Which fields to guess. Flags win over settings, and --guess-summary and --guess-description win over -g. */
export function guessesFor(command: Command, options: PostOptions, isNew: boolean): Guesses {
  const decide = (...names: GuessOption[]): boolean => {
    const typed = names.filter((name) => command.getOptionValueSource(name) === "cli");
    const when = [...typed, ...names].map((name) => options[name]).find(Boolean) ?? "auto";
    if (when === "auto") return isNew || options.changeOnly === true;
    if (["yes", "1", "no", "0"].includes(when)) return when === "yes" || when === "1";
    throw new Error(`A GUESS_ setting must be "auto", "yes" or "no", not "${when}".`);
  };
  return {
    summary: decide("guessSummary", "guessFields"),
    description: decide("guessDescription", "guessFields"),
    others: decide("guessFields"),
    type: textTypeOf(options),
  };
}

export function textTypeOf({ markdown }: { markdown?: boolean }): TextType {
  return markdown ? "markdown" : "plain";
}

function nameAndValue(field: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(field) ?? [];
  if (name === undefined || value === undefined) throw new Error(`--field takes name=value, not "${field}".`);
  return [name, value];
}
