import type { SettingSource, Settings } from "../../config/settings.ts";

export interface Alias extends SettingSource {
  name: string;
  text: string;
}

/** Every alias of every `.reviewboardrc`. Of several with one name, the first wins. */
export function aliasesIn(settings: Settings): Alias[] {
  return settings
    .dictionaries("ALIASES")
    .flatMap(({ entries, ...source }) => [...entries].map(([name, text]) => ({ name, text, ...source })));
}

export function findAlias(settings: Settings, name: string): Alias | undefined {
  return aliasesIn(settings).find((alias) => alias.name === name);
}
