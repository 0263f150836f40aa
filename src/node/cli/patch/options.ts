import { InvalidArgumentError, Option } from "commander";
import { addSharedOptions, parseWholeNumber, type SharedOptions } from "../shared/options.ts";
import type { RbtCommand } from "../shared/rbtCommand.ts";

export interface PatchFlags extends SharedOptions {
  commit?: boolean;
  commitNoEdit?: boolean;
  diffRevision?: number;
  px?: number;
  print?: boolean;
  write?: string;
  revert?: boolean;
  commitIds?: string[];
  squash?: boolean;
  /** False after --no-binary. */
  binary: boolean;
  leaveConflicts?: boolean;
}

function parseCommitIds(text: string): string[] {
  const ids = text.split(/[\s,]+/).filter(Boolean);
  if (ids.length === 0) throw new InvalidArgumentError("Name at least one commit.");
  return ids;
}

/** The options that say which of a request's patches to take. `checkout` has them too. */
export function diffOptions(): Option[] {
  return [
    new Option("--diff-revision <number>", "this revision, in place of the latest").argParser(
      parseWholeNumber,
    ),
    new Option("--squash", "take the whole diff, and not each of its commits"),
    new Option("--no-binary", "leave binary files out"),
  ];
}

export function addPatchOptions(command: RbtCommand): RbtCommand {
  return addSharedOptions(
    command
      .addOptions("What to take", [
        ...diffOptions(),
        new Option("--commit-ids <ids>", "only these commits, separated by commas").argParser(parseCommitIds),
      ])
      .addOptions("What to do with it", [
        new Option("-c, --commit", "commit it, after editing the message (Git and Mercurial)"),
        new Option("-C, --commit-no-edit", "commit it with the message as it is"),
        new Option("-R, --revert", "undo the change"),
        new Option("--px <count>", "take this many folders off each path, as patch -p does").argParser(
          parseWholeNumber,
        ),
        new Option("--leave-conflicts", "after a conflict, keep what applies and write conflict markers"),
        new Option("--print", "print the patch and change nothing"),
        new Option("--write <file>", "save the patch and change nothing"),
      ]),
  );
}

/** As in rbt, these are failures and not usage errors. */
export function checkFlags(flags: PatchFlags): void {
  const clashes = [
    ["print", "revert"],
    ["write", "revert"],
    ["print", "write"],
    ["print", "json"],
  ] as const;
  const clash = clashes.find((pair) => pair.every((name) => flags[name]));
  if (clash) throw new Error(`--${clash[0]} and --${clash[1]} cannot both be used.`);
}
