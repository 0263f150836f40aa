// Reads the diff that `patch` and `checkout` work on. Unlike a landing, it may be any revision, approved or not.

import {
  type Diff,
  type Draft,
  hasStatus,
  type ReviewBoardServer,
  type ReviewRequest,
  type User,
} from "../../api/index.ts";
import { readLeftOut } from "../../domain/patch/leftOut.ts";
import { revisionsOf } from "../../sync/diff/revisions.ts";
import { nameFiles } from "../land/errors.ts";
import type { NewCommit } from "../land/lander.ts";
import { commitMessageFor, type MessageSource } from "../land/message.ts";
import { authorOf } from "../land/plan.ts";
import { loadRequest } from "../land/stack.ts";

export interface ChosenDiff {
  request: ReviewRequest;
  submitter: User;
  diff: Diff;
  /** The fields that go with the diff: the draft's, if the diff is not published yet. */
  fields: MessageSource;
  warnings: string[];
}

type DraftWithDiffs = Draft & { draft_diffs: Diff[] };

async function findDraft(server: ReviewBoardServer, id: number): Promise<DraftWithDiffs | undefined> {
  try {
    const draft = (await server.at("review_request_draft", { review_request_id: id }).get()).toJSON();
    return { ...draft, draft_diffs: await server.link(draft.links.draft_diffs).all() };
  } catch (error) {
    // Only its author may see a draft.
    if ([401, 403, 404].some((status) => hasStatus(error, status))) return undefined;
    throw error;
  }
}

/** The given revision, or else the latest. As in rbt, the user's own unpublished diff counts. */
export async function chooseDiff(
  server: ReviewBoardServer,
  id: number,
  { revision, publishedOnly }: { revision?: number; publishedOnly?: boolean } = {},
): Promise<ChosenDiff> {
  const [{ diffs, submitter, ...request }, draft] = await Promise.all([
    loadRequest(server, id),
    publishedOnly ? undefined : findDraft(server, id),
  ]);
  const revisions = revisionsOf({ id, diffs }, draft);
  const latest = revisions.at(-1);
  if (!latest) throw new Error(`Review request ${id} has no diff.`);
  const chosen = revision === undefined ? latest : revisions.find(({ number }) => number === revision);
  if (!chosen)
    throw new Error(`Review request ${id} has no revision ${revision}. Its latest is ${latest.number}.`);

  const leftOut = readLeftOut(chosen.diff.extra_data)?.paths ?? [];
  const warnings =
    leftOut.length > 0 ? [`These files were left out of the review: ${nameFiles(leftOut)}.`] : [];
  const fields = chosen.draft ? { ...request, ...draft } : request;
  return { request, submitter, diff: chosen.diff, fields, warnings };
}

/** The commit for a diff as a whole: the request's text, by its owner. */
export function commitForRequest({ fields, submitter, request }: ChosenDiff): NewCommit {
  const message = commitMessageFor({ ...fields, absolute_url: request.absolute_url });
  return { message, author: authorOf(submitter) };
}
