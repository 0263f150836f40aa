import { queryOptions } from "@tanstack/react-query";
import type { ReviewRequest } from "../../api/index.ts";
import { commentedFileOf } from "../../domain/diff/commentedFile.ts";
import { linesIn } from "../../domain/diff/excerpt.ts";
import type { LineEdit } from "../../domain/patch/replaceLines.ts";
import { latestSuggestion } from "../../domain/review/suggestions.ts";
import type { DiffThread } from "../../domain/review/threads.ts";
import { callBridge } from "../bridge.ts";
import { queryClient } from "../client.ts";
import { commentLinesQuery } from "../diff/queries.ts";
import { localPaths } from "../post/applySuggestion.ts";

export interface SuggestedEdit extends LineEdit {
  threadId: string;
  author: string;
  /** From the work tree's root. */
  path: string;
  /** Why it cannot be applied. */
  problem?: string;
}

async function editOf(requestId: number, thread: DiffThread): Promise<SuggestedEdit[]> {
  const { comment, choices: [replacement, ...others] = [] } = latestSuggestion(thread) ?? {};
  if (!comment || !replacement) return [];
  const { file, range } =
    (await queryClient.fetchQuery(commentLinesQuery(requestId, thread.comment)).catch(() => undefined)) ?? {};
  const original = file && range ? linesIn(file, range).map(({ text }) => text) : [];
  const problems = [
    original.length === 0 && "Its lines could not be loaded from the server.",
    range?.side === "old" && "It is on the old version of the lines.",
    others.length > 0 && "Its comment offers a choice. Apply one from the thread.",
  ];
  const path = file?.path ?? commentedFileOf(thread.comment).path;
  const about = { threadId: thread.id, author: comment.links.user.title ?? "", path };
  return [
    {
      ...about,
      line: range?.first ?? 1,
      original,
      replacement,
      problem: problems.find((each) => each !== false),
    },
  ];
}

/** Sends the bridge the edits that have no problem yet, and returns all of them with the problems that it finds. */
async function withProblemsFrom(intent: string, edits: SuggestedEdit[]): Promise<SuggestedEdit[]> {
  const sent = edits.filter(({ problem }) => !problem);
  const problems = await callBridge<(string | null)[]>(intent, { edits: sent });
  return edits.map((edit) => ({
    ...edit,
    problem: edit.problem ?? problems[sent.indexOf(edit)] ?? undefined,
  }));
}

/** The threads' suggestions, each tried against the work tree as it is now. */
export const suggestedEditsQuery = (request: ReviewRequest, threads: DiffThread[]) =>
  queryOptions({
    queryKey: ["suggested edits", request.id, threads.map(({ id, replies }) => [id, replies.length])],
    queryFn: async (): Promise<SuggestedEdit[]> => {
      const localPath = await localPaths(request);
      const edits = (await Promise.all(threads.map((thread) => editOf(request.id, thread)))).flat();
      return withProblemsFrom(
        "trySuggestions",
        edits.map((edit) => ({ ...edit, path: localPath(edit.path) })),
      );
    },
    gcTime: 0,
    // What the user is looking at must be what the button applies.
    staleTime: Infinity,
    retry: false,
  });

/** Returns the edits, with a problem on each that no longer fitted. */
export function applyEdits(edits: SuggestedEdit[]): Promise<SuggestedEdit[]> {
  return withProblemsFrom("applySuggestions", edits);
}
