import type { Command } from "commander";
import type { ReviewBoardServer } from "../../../api/index.ts";
import { readStackRecord } from "../../../domain/stack/record.ts";
import { findRepository } from "../../../workflows/findRepository.ts";
import { matchRequest } from "../../../workflows/matchRequest.ts";
import { type Change, changeFromPatch, MAX_PATCH_BYTES, readChange } from "../../../workflows/post/change.ts";
import { type Fields, guessFields } from "../../../workflows/post/fields.ts";
import {
  currentFields,
  historyFor,
  loadTarget,
  type Post,
  requestForChangeNumber,
  type Target,
} from "../../../workflows/post/post.ts";
import type { Range, WorkTree, WorkTreeInfo } from "../../../workflows/workTree.ts";
import { readBytes } from "../../config/readTextFile.ts";
import { chooseRequest } from "../shared/chooseRequest.ts";
import type { CommandContext } from "../shared/runCommand.ts";
import { givenFields, guessesFor } from "./givenFields.ts";
import { diffOptionsOf, type PostOptions, rangeQueryOf } from "./options.ts";

type Context = CommandContext<PostOptions>;

/** What is to be posted: a range of a work tree, or else a patch. */
interface LocalSource {
  workTree?: WorkTree;
  info?: WorkTreeInfo;
  range?: Range;
  message?: string;
  patch?: Change;
}

export interface Prepared extends Pick<LocalSource, "workTree" | "range"> {
  server: ReviewBoardServer;
  post: Post;
}

/** Turns the command line into a post. Local mistakes are found before the server is called. */
export async function preparePost(
  context: Context,
  command: Command,
  revisions: string[],
): Promise<Prepared> {
  const { options, terminal } = context;
  const isNew = !options.update && options.reviewRequestId === undefined;
  if (context.settings.has("COMMIT_MESSAGE_PARSER")) {
    terminal.warn(
      "COMMIT_MESSAGE_PARSER is Python code, which Slipway does not run. Fields are guessed without it.",
    );
  }
  const guesses = guessesFor(command, options, isNew);
  const given = await givenFields(context, isNew);
  const local = await (options.diffFilename
    ? readPatch(context, options.diffFilename)
    : readRange(context, revisions));
  const { workTree, info, range, message = "" } = local;

  terminal.status("Signing in");
  const { server, username } = await context.connect(workTree);
  const { repository, baseDir } = await findRepository(server, info, options.repository);

  let id = options.reviewRequestId ?? (await requestForChangeNumber(server, repository, range?.changeNumber));
  if (options.update && id === undefined) {
    const owner = { username: options.submitAs ?? username, repositoryId: repository.id };
    const clues = { message, commitId: range?.commitId, branch: info?.bookmark ?? info?.branch };
    id = (await chooseRequest(await matchRequest(server, owner, clues), "Update", terminal))?.id;
    if (id === undefined)
      throw new Error("Could not determine existing review request to update. Name it with -r.");
  }
  const target = id === undefined ? undefined : await loadTarget(server, id);
  // The branch's tip matches the top request, whose diff would then become the whole stack.
  if (!options.reviewRequestId && revisions.length === 0 && readStackRecord(target?.extra_data))
    throw new Error(
      `Review request #${id} is part of a stack. Update that with --stack, or it alone with -r.`,
    );
  if (options.withHistory && target && !target.created_with_history) {
    terminal.warn(`Review request #${id} was created without history, so the change is squashed.`);
  }

  terminal.status("Reading the change");
  const change = options.changeOnly
    ? undefined
    : await changeOf(local, { ...options, basedir: options.basedir ?? baseDir }, server, target);
  const post: Post = {
    repository,
    username,
    submitAs: options.submitAs,
    target,
    change,
    fields: options.diffOnly ? undefined : withExistingBugs(guessFields(given, message, guesses), target),
    publish: options.trivialPublish ? "quietly" : options.publish ? "notify" : undefined,
    source: info,
    readFile: workTree?.readFile?.bind(workTree),
  };
  return { server, post, workTree, range };
}

async function readRange({ options, openWorkTree }: Context, revisions: string[]): Promise<LocalSource> {
  const workTree = await openWorkTree();
  const query = rangeQueryOf(options, revisions);
  const [info, range] = await Promise.all([workTree.describe(query), workTree.resolve(query)]);
  return { workTree, info, range, message: await workTree.message?.(range) };
}

/** Reads a patch file. The work tree is optional here: the patch may come from anywhere. */
async function readPatch({ openWorkTree }: Context, file: string): Promise<LocalSource> {
  const patch = changeFromPatch(await readBytes(file, MAX_PATCH_BYTES));
  try {
    const workTree = await openWorkTree();
    return { patch, workTree, info: await workTree.describe() };
  } catch {
    return { patch };
  }
}

async function changeOf(
  { workTree, range, patch }: LocalSource,
  options: PostOptions,
  server: ReviewBoardServer,
  target: Target | undefined,
): Promise<Change | undefined> {
  if (!workTree || !range) return patch && { ...patch, baseDir: options.basedir };
  const historyChoice = options.withHistory ? "required" : options.squashHistory ? "none" : "preferred";
  return readChange(workTree, range, diffOptionsOf(options), historyFor(server, target, historyChoice));
}

/** Adds the request's existing bugs to the new ones, as rbt does. */
function withExistingBugs(fields: Fields, target: Target | undefined): Fields {
  const earlier = target ? currentFields(target).bugs_closed : [];
  const added = fields.bugs?.map((bug) => bug.replace(/^#/, ""));
  return { ...fields, bugs: added && [...new Set([...earlier, ...added])].sort() };
}
