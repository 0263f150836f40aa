import { join, relative } from "node:path";
import { isUnsettled } from "../../../domain/review/issues.ts";
import { buildThreads } from "../../../domain/review/threads.ts";
import { findLocalLines, unknownLines } from "../../../sync/diff/localLines.ts";
import { createMemoryReader } from "../../../sync/diff/memoryReader.ts";
import { readDraftReplies } from "../../../workflows/comments/answer.ts";
import { explainError } from "../../../workflows/explainError.ts";
import { mapInBatches } from "../../../workflows/land/download.ts";
import { checkRepository } from "../../../workflows/land/plan.ts";
import type { WorkTree, WorkTreeInfo } from "../../../workflows/workTree.ts";
import type { CommandContext } from "../shared/runCommand.ts";
import type { Discussion } from "./discussion.ts";
import { localFilesOf } from "./localFiles.ts";
import type { CommentsFlags } from "./options.ts";
import { type PlacedThread, threadJson, threadLine } from "./report.ts";

type Context = CommandContext<CommentsFlags>;

/** The work tree, unless it is of another repository, whose files would only happen to have the same names. */
async function ownWorkTree(
  { options, terminal }: Context,
  { server, request }: Discussion,
  workTree?: WorkTree,
): Promise<WorkTreeInfo | undefined> {
  const info = await workTree?.describe();
  if (!info || !request.links.repository) return undefined;
  try {
    await checkRepository(server, request, info, options.repository);
    return info;
  } catch (error) {
    terminal.warn(`${explainError(error)} The lines are those of its diff.`);
    return undefined;
  }
}

/** By file and line, and then those that are on no line, in the order written. */
function inFileOrder({ lines: a }: PlacedThread, { lines: b }: PlacedThread): number {
  if (!a || !b) return Number(!a) - Number(!b);
  return a.path === b.path ? a.first - b.first : a.path < b.path ? -1 : 1;
}

export async function listThreads(
  context: Context,
  discussion: Discussion,
  workTree?: WorkTree,
): Promise<void> {
  const { options, terminal, json } = context;
  const { server, username, request, conversation } = discussion;
  const shown = (myReplies: Parameters<typeof buildThreads>[2]): Discussion["threads"] =>
    buildThreads(conversation.reviews, conversation.replies, myReplies).filter(
      ({ comment }) => options.all || isUnsettled(comment),
    );
  const [info, drafts] = await Promise.all([
    ownWorkTree(context, discussion, workTree),
    readDraftReplies(server, request.id, username ? shown([]).map(({ reviewId }) => reviewId) : []),
  ]);

  const cwd = process.cwd();
  const files = info && (await localFilesOf(info, cwd));
  const reader = createMemoryReader(server);
  const placed = await mapInBatches(shown(drafts), async (thread): Promise<PlacedThread> => {
    if (thread.kind !== "diff") return { thread };
    const lines = await findLocalLines(reader, request, thread.comment, files).catch((error) => {
      const unknown = unknownLines(thread.comment);
      terminal.warn(`The commented lines of ${unknown.path} could not be found. ${explainError(error)}`);
      return unknown;
    });
    return { thread, lines };
  });
  placed.sort(inFileOrder);

  json.work_tree = info?.root ?? null;
  json.comments = placed.map((each) => threadJson(each, request.absolute_url));
  const showPath = (path: string): string => (info ? relative(cwd, join(info.root, path)) : path);
  for (const each of placed) terminal.line(...threadLine(each, showPath));
  if (placed.length === 0 && !terminal.isJson)
    terminal.note(`Review request ${request.id} has no ${options.all ? "comments" : "open issues"}.`);
}
