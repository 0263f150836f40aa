/**
 * An alias in a cloned repository may be a stranger's. Even without a shell it could do harm, since its options count
 * as typed: `--server` would send a stored token anywhere, and `attach` could upload any file. So it runs unasked only
 * if every part of it is known to be harmless.
 */
import { commandLine } from "../../../domain/text/commandLine.ts";
import { PrivateFile } from "../../config/privateFile.ts";
import type { Terminal } from "../shared/terminal.ts";
import { terminalJson } from "../terminalText.ts";
import type { Alias } from "./aliases.ts";
import { isShellAlias, splitWords } from "./expand.ts";

const HARMLESS_COMMANDS =
  "post diff status publish stamp land close info patch inbox comments checkout".split(" ");
const HARMLESS_OPTIONS = `
  all branch bugs-closed change-description change-only close-type color commit debug delete-branch depends-on
  description dest diff-only diff-revision dry-run edit exclude field format guess-description guess-fields
  guess-summary include json local markdown no-delete-branch no-push no-renames no-squash open parent print publish push
  recursive review-request-id squash squash-history stack stamp summary target-groups target-people testing-done
  tracking-branch trivial trivial-publish update with-history`
  .trim()
  .split(/\s+/)
  .map((name) => `--${name}`);
const HARMLESS_LETTERS = /^-[cdefgmoprstuzHISX]+$/;

/** For each file, the text of each alias as it was when the user agreed to it. */
const agreed = new PrivateFile<Record<string, string>>(".slipway-aliases.json", 1, "agreed");

export function isHarmless(text: string): boolean {
  if (isShellAlias(text)) return false;
  const [command = "", ...words] = splitWords(text);
  const isHarmlessWord = (word: string): boolean => {
    // A missing argument is empty, so `$9--server` would become an option.
    const bare = word.replace(/\$\d+/g, "");
    // A request's address names a server too.
    if (/:\/\/|\/r\//.test(bare)) return false;
    const flag = word.split("=")[0] ?? "";
    return !bare.startsWith("-") || HARMLESS_OPTIONS.includes(flag) || HARMLESS_LETTERS.test(flag);
  };
  return HARMLESS_COMMANDS.includes(command) && words.every(isHarmlessWord);
}

export async function needsAgreement({ name, text, file, isTrusted }: Alias): Promise<boolean> {
  return !isTrusted && (await agreed.read())[file]?.[name] !== text && !isHarmless(text);
}

export async function agreeTo({ name, text, file }: Alias): Promise<void> {
  await agreed.set(file, { ...(await agreed.read())[file], [name]: text });
}

/** Asks once whether to run a cloned repository's alias. Throws on a no, or if there is no terminal to ask at. */
export async function requireAgreement(alias: Alias, terminal: Terminal): Promise<void> {
  if (!(await needsAgreement(alias))) return;
  // As JSON, so that no part of it can hide behind a control character.
  const notice = `${alias.file}, which is not your own file, defines "${alias.name}" as:\n  ${terminalJson(alias.text)}`;
  const allow = commandLine(["slipway", "alias", "--allow", alias.name]);
  if (!terminal.canPrompt)
    throw new Error(`${notice}\nIt was not run. If you trust it, run this once: ${allow}`);
  terminal.note(notice);
  if (!(await terminal.confirm("Run it, now and from now on?"))) throw new Error("The alias was not run.");
  await agreeTo(alias);
}
