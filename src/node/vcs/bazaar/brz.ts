import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { NEUTRAL_LOCALE } from "../locale.ts";
import { run } from "../run.ts";

/** Runs Breezy, or the older Bazaar, in one folder. */
export type Brz = (args: string[], okCodes?: number[]) => Promise<Buffer>;

export function brzIn(cwd: string, debug?: (line: string) => void): Brz {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const folderOf = (name: string): string | undefined =>
    folders.find((folder) => [name, `${name}.exe`].some((file) => existsSync(join(folder, file))));
  const program = !folderOf("brz") && folderOf("bzr") ? "bzr" : "brz";
  // Breezy uses the first python3 on PATH, but works only with the one in its own folder. So put that folder
  // first.
  const env = { ...NEUTRAL_LOCALE, PATH: [folderOf(program) ?? [], folders].flat().join(delimiter) };

  return async (args, okCodes) =>
    (await run(program, ["--no-aliases", "--no-l10n", ...args], { cwd, env, okCodes, debug })).stdout;
}
