import { Command, Option, type ParseOptionsResult } from "commander";
import type { Settings } from "../../config/settings.ts";

/** An option whose default comes from a `.reviewboardrc` setting. */
export class SettingOption extends Option {
  readonly setting: string;
  readonly #kind: "list" | "opposite" | undefined;

  /**
   * A "list" option may be repeated, and its values are added to the setting's. An "opposite" flag is on when
   * its setting is False.
   */
  constructor(flags: string, description: string, setting: string, kind?: "list" | "opposite") {
    super(flags, `${description} [${setting}]`);
    this.setting = setting;
    this.#kind = kind;
    if (kind === "list") this.argParser(collect);
  }

  applyTo(command: Command, settings: Settings): void {
    const name = this.attributeName();
    const isGiven = ["cli", "implied"].includes(command.getOptionValueSource(name) ?? "");
    if (isGiven && this.#kind !== "list") return;
    const value = this.#read(settings, command.getOptionValue(name));
    if (value !== undefined) command.setOptionValueWithSource(name, value, "config");
  }

  #read(settings: Settings, given: string[] | undefined): unknown {
    if (this.#kind === "list") return [...(settings.list(this.setting) ?? []), ...(given ?? [])];
    if (this.required || this.optional) return settings.text(this.setting, this.long);
    const value = settings.boolean(this.setting, this.long);
    return value !== undefined && this.#kind === "opposite" ? !value : value;
  }
}

/** An option of rbt's that does nothing here. */
export class IgnoredOption extends Option {}

/** The parser of an option that may be given many times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Reads its arguments as rbt does: `--tracking` is enough for `--tracking-branch`, and `-r=42` works. */
export class RbtCommand extends Command {
  #stopsAtArgument = false;

  addSubcommands(commands: Command[]): this {
    for (const command of commands) this.addCommand(command);
    return this;
  }

  /** Ends the help with these command lines, each beside what it does. */
  addExamples(examples: Record<string, string>): this {
    const width = Math.max(...Object.keys(examples).map(({ length }) => length));
    const lines = Object.entries(examples).map(
      ([words, effect]) => `  slipway ${words.padEnd(width)}   ${effect}`,
    );
    return this.addHelpText("after", `\nExamples:\n${lines.join("\n")}`);
  }

  override passThroughOptions(): this {
    this.#stopsAtArgument = true;
    return super.passThroughOptions();
  }

  addOptions(heading: string, options: Option[]): this {
    for (const option of options) this.addOption(option.helpGroup(`${heading}:`));
    return this;
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    // Older scripts name the subcommand last, as in `status-update -r 42 get`.
    if (args[0]?.startsWith("-") && this.commands.some((command) => command.name() === args.at(-1)))
      return super.parseOptions([...args.slice(-1), ...args.slice(0, -1)]);
    const expandedArgs: string[] = [];
    for (let at = 0; at < args.length; at++) {
      const arg = args[at] ?? "";
      if (arg === "--" || (this.#stopsAtArgument && !arg.startsWith("-")))
        return super.parseOptions([...expandedArgs, ...args.slice(at)]);
      const [, flag = "", value] = /^(--[^=]+|-[^-])(?:=(.*))?$/s.exec(arg) ?? [];
      const option = this.#optionFor(flag);
      const name = option?.long ?? flag;
      if (!option) expandedArgs.push(arg);
      else if (value !== undefined) expandedArgs.push(`${name}=${value}`);
      else expandedArgs.push(name, ...(option.required ? args.slice(++at, at + 1) : []));
    }
    return super.parseOptions(expandedArgs);
  }

  #optionFor(flag: string): Option | undefined {
    const exact = this.options.find(({ short, long }) => flag === short || flag === long);
    const prefixMatches = this.options.filter(({ long }) => flag.startsWith("--") && long?.startsWith(flag));
    return exact ?? (prefixMatches.length === 1 ? prefixMatches[0] : undefined);
  }
}
