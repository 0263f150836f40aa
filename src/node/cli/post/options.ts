import { Option } from "commander";
import type { DiffOptions, RangeQuery } from "../../../workflows/workTree.ts";
import { addSharedOptions, parseRequestId, type SharedOptions } from "../shared/options.ts";
import { collect, type RbtCommand, SettingOption } from "../shared/rbtCommand.ts";
import { perforceAndTfsOptions } from "../shared/rbtoolsOptions.ts";

export interface PostOptions extends SharedOptions {
  update?: boolean;
  stack?: boolean;
  reviewRequestId?: number;
  publish?: boolean;
  trivialPublish?: boolean;
  stamp?: boolean;
  submitAs?: string;
  changeOnly?: boolean;
  diffOnly?: boolean;
  squashHistory?: boolean;
  withHistory?: boolean;
  dryRun?: boolean;

  field?: string[];
  guessFields?: string;
  guessSummary?: string;
  guessDescription?: string;
  changeDescription?: string;
  summary?: string;
  description?: string;
  descriptionFile?: string;
  testingDone?: string;
  testingDoneFile?: string;
  branch?: string;
  bugsClosed?: string;
  targetGroups?: string;
  targetPeople?: string;
  dependsOn?: string;
  markdown?: boolean;

  renames: boolean;
  gitFindRenamesThreshold?: string;
  include?: string[];
  exclude?: string[];
  parent?: string;
  diffFilename?: string;
  basedir?: string;
  revisionRange?: string;
  svnChangelist?: string;
}

function guessOption(flags: string, what: string, setting: string): Option {
  return new SettingOption(`${flags} [when]`, `take ${what} from the commit messages`, setting)
    .choices(["auto", "yes", "no"])
    .preset("yes");
}

export function addPostOptions(command: RbtCommand): RbtCommand {
  command
    .addOptions("Posting", [
      new Option("-u, --update", "find the review request for this change, and update it"),
      new Option("-r, --review-request-id <id>", "update this review request").argParser(parseRequestId),
      new SettingOption("-p, --publish", "publish at once", "PUBLISH"),
      new Option("-t, --trivial-publish", "publish at once, without e-mail"),
      new Option("-o, --open", "open the request in the browser [OPEN_BROWSER]").implies({
        openBrowser: true,
      }),
      new SettingOption(
        "-s, --stamp",
        "add the request's address to the commit message",
        "STAMP_WHEN_POSTING",
      ),
      new SettingOption("--submit-as <username>", "post in this user's name", "SUBMIT_AS"),
      new Option("--change-only", "update the fields, and not the diff").conflicts("diffOnly"),
      new Option("--diff-only", "update the diff, and not the fields"),
      new SettingOption("-S, --squash-history", "post one diff, not each commit", "SQUASH_HISTORY"),
      new Option("-H, --with-history", "post each commit; overrides -S"),
      new Option("--stack", "post each commit as a request that depends on the one below, or update them"),
      // These were short for --stamp before there was a --stack.
      new Option("--st, --sta").implies({ stamp: true }).hideHelp(),
      new Option("--dry-run", "check everything and show the plan, but change nothing"),
    ])
    .addOptions("Fields", [
      guessOption("-g, --guess-fields", "the fields", "GUESS_FIELDS"),
      guessOption("--guess-summary", "the summary", "GUESS_SUMMARY"),
      guessOption("--guess-description", "the description", "GUESS_DESCRIPTION"),
      new Option("--summary <text>", "the summary"),
      new Option("--description <text>", "the description"),
      new Option("--description-file <file>", "the description, from a file"),
      new Option("--testing-done <text>", "the testing done"),
      new Option("--testing-done-file <file>", "the testing done, from a file"),
      new Option("-m, --change-description <text>", "what is new in this update"),
      new SettingOption("--markdown", "those texts are Markdown", "MARKDOWN"),
      new SettingOption("--branch <name>", "the branch field", "BRANCH"),
      new Option("--bugs-closed <ids>", "bugs to add, with commas between"),
      new Option("--target-people <names>", "the people to review it [TARGET_PEOPLE, when new]"),
      new Option("--target-groups <names>", "the groups to review it [TARGET_GROUPS, when new]"),
      new SettingOption("--depends-on <ids>", "the review requests that it depends on", "DEPENDS_ON"),
      new Option("-f, --field <name=value>", "set a custom field; may be repeated").argParser(collect),
    ])
    .addOptions("Diff", [new Option("--diff-filename <file>", 'post this patch; "-" is standard input')]);
  return addDiffOptions(command);
}

/** The options that choose a change from a work tree, and the shared ones. */
export function addDiffOptions(command: RbtCommand): RbtCommand {
  command
    .addOptions("Diff", [
      new SettingOption("--parent <branch>", "take only what comes after this branch", "PARENT_BRANCH"),
      new Option("-I, --include <path>", "take only this file or folder; may be repeated").argParser(collect),
      new SettingOption(
        "-X, --exclude <pattern>",
        "leave these files out; may be repeated",
        "EXCLUDE_PATTERNS",
        "list",
      ),
      new Option("--no-renames", "show a renamed file as deleted and added"),
      new Option("--git-find-renames-threshold <percent>", "how alike a renamed file must be, such as 75%"),
      new SettingOption(
        "--basedir <path>",
        "the folder of the repository that the diff was made in",
        "BASEDIR",
      ),
      new Option("--revision-range <range>").hideHelp(),
      new Option("--svn-changelist <name>").hideHelp(),
    ])
    .addOptions("Subversion", [
      new Option("--svn-username <name>", "the user name for the repository"),
      new Option("--svn-password <password>", "the password for the repository"),
      new SettingOption("--svn-prompt-password", "ask for that password", "SVN_PROMPT_PASSWORD"),
      new Option("--svn-show-copies-as-adds <y|n>", "show a copied file as a new one").choices(["y", "n"]),
    ])
    .addOptions("Perforce and TFS", perforceAndTfsOptions());
  return addSharedOptions(command);
}

export function diffOptionsOf(options: PostOptions): DiffOptions {
  const { include, exclude, renames, gitFindRenamesThreshold: renameThreshold, basedir: baseDir } = options;
  return { include, exclude, noRenames: !renames, renameThreshold, baseDir };
}

export function rangeQueryOf({ parent, trackingBranch }: PostOptions, revisions: string[]): RangeQuery {
  return { revisions, parent, trackingBranch };
}

/** Refuses options that cannot go together, before any work is done. */
export function checkPostOptions(options: PostOptions, revisions: string[]): void {
  const isUpdate = options.update || options.reviewRequestId !== undefined;
  const hasPatch = options.diffFilename !== undefined;
  const problem = [
    options.revisionRange && "Give the revisions as arguments, in place of --revision-range.",
    options.svnChangelist && "Give the changelist as an argument, in place of --svn-changelist.",
    options.changeOnly && !isUpdate && "--change-only updates a request: add -u or -r.",
    hasPatch && options.update && !options.reviewRequestId && "-u cannot find a patch's request. Use -r.",
    hasPatch && options.withHistory && "A patch has no history: -H and --diff-filename cannot go together.",
    hasPatch && revisions.length > 0 && "Give revisions or --diff-filename, not both.",
    options.withHistory && options.basedir && "-H and --basedir cannot go together.",
  ].find(Boolean);
  if (problem) throw new Error(problem);
}
