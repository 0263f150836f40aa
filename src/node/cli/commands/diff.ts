import type { Command } from "commander";
import { explainError } from "../../../workflows/explainError.ts";
import { findRepository } from "../../../workflows/findRepository.ts";
import type { WorkTree, WorkTreeInfo } from "../../../workflows/workTree.ts";
import {
  addDiffOptions,
  checkPostOptions,
  diffOptionsOf,
  type PostOptions,
  rangeQueryOf,
} from "../post/options.ts";
import { ignoredOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import type { Style } from "../shared/styledText.ts";
import type { Terminal } from "../shared/terminal.ts";

export { reportFailure } from "../shared/runCommand.ts";

type Context = CommandContext<PostOptions>;

const LINE_STYLES: [RegExp, Style][] = [
  [/^(?:diff |index |Index: |={3}|-{3} |\+{3} )/, "strong"],
  [/^@@/, "link"],
  [/^\+/, "good"],
  [/^-/, "bad"],
];

async function diff(context: Context, revisions: string[]): Promise<void> {
  const { options, terminal } = context;
  checkPostOptions({ ...options, diffFilename: undefined }, revisions);
  const workTree = await context.openWorkTree();
  const query = rangeQueryOf(options, revisions);
  const [info, range] = await Promise.all([workTree.describe(query), workTree.resolve(query)]);
  const baseDir = options.basedir ?? (await baseDirOnServer(context, workTree, info));
  const patch = await workTree.diff(range, { ...diffOptionsOf(options), baseDir });

  [...(range.warnings ?? []), ...(patch.warnings ?? [])].forEach(terminal.warn);
  if (patch.diff.length === 0) return;
  if (terminal.screen.hasColor) return printInColor(patch.diff, terminal);
  terminal.data(patch.diff);
  // rbt ends with two empty lines too.
  terminal.data("\n\n");
}

/** Subversion's paths start where the server's repository does. No other system needs the server. */
async function baseDirOnServer(
  { options, terminal, connect }: Context,
  workTree: WorkTree,
  info: WorkTreeInfo,
): Promise<string | undefined> {
  if (!info.uuid) return info.baseDir;
  try {
    const { server } = await connect(workTree, undefined, "anonymous");
    return (await findRepository(server, info, options.repository)).baseDir;
  } catch (error) {
    terminal.warn(
      `The paths start at the repository's root, which may not be the server's. ${explainError(error)}`,
    );
    return info.baseDir;
  }
}

function printInColor(patch: Uint8Array, terminal: Terminal): void {
  for (const line of Buffer.from(patch).toString().replace(/\n$/, "").split("\n")) {
    const style = LINE_STYLES.find(([pattern]) => pattern.test(line))?.[1];
    terminal.line({ text: line.replaceAll("\t", "    "), style });
  }
}

export function createCommand(): Command {
  return addDiffOptions(new RbtCommand("diff").addOptions("Diff", ignoredOptions("--diff-filename <file>")))
    .description("print the diff that post would upload")
    .argument("[revisions...]", "a commit, two commits or a range; otherwise the current branch")
    .addExamples({
      diff: "the current branch",
      "diff -X '*.lock' HEAD": "the last commit, without lock files",
    })
    .action(commandAction(diff));
}
