import { idOf, type ReviewBoardServer } from "../../api/index.ts";
import { type LossRecord, recordLosses } from "../../domain/patch/losses.ts";
import { MAX_SUMMARY_LENGTH } from "../../domain/text/commitMessage.ts";
import { isSameSummary, openRequests } from "../matchRequest.ts";
import type { Change } from "./change.ts";
import { checkChange } from "./checkChange.ts";
import { checkFields } from "./checkFields.ts";
import { requestToAskOn } from "./directory.ts";
import { tryLocally } from "./givenPatch.ts";
import { loadTarget, type Post, requestForChangeNumber } from "./post.ts";
import { directoryStep, type Step, stepsFor, trialStep } from "./steps.ts";

/** How many of the author's newest requests to check for an accidental duplicate. */
const RECENT_REQUESTS = 3;

/** A post that has passed every check that can be made without changing anything. */
export interface PostPlan {
  post: Post;
  /** What `runPost` will do, and what a dry run prints. */
  steps: Step[];
  losses?: LossRecord;
  warnings: string[];
}

export async function planPost(server: ReviewBoardServer, wanted: Post): Promise<PostPlan> {
  const { repository } = wanted;
  const numbered = wanted.target
    ? undefined
    : await requestForChangeNumber(server, repository, wanted.change?.changeNumber);
  const target = numbered ? await loadTarget(server, numbered) : wanted.target;
  const post = { ...wanted, target };
  const warnings = [...(post.change?.warnings ?? [])];

  const targetRepository = target?.links.repository;
  if (target && post.change && (!targetRepository || idOf(targetRepository) !== String(repository.id))) {
    throw new Error(`Review request #${target.id} is not for the repository ${repository.name}.`);
  }
  if (post.fields?.changeDescription !== undefined && !target?.public) {
    warnings.push("The change description is left out: only an update to a published request has one.");
    post.fields = { ...post.fields, changeDescription: undefined };
  }
  if ([...(post.fields?.summary ?? "")].length > MAX_SUMMARY_LENGTH) {
    warnings.push(`The server keeps at most ${MAX_SUMMARY_LENGTH} characters of the summary.`);
  }
  if (target?.created_with_history && post.change && !post.change.commits) {
    post.change = await asOneCommit(server, post, post.change);
  }

  const [{ problems, newPeople }, validationInfo, duplicate, untried] = await Promise.all([
    checkFields(server, post),
    post.change ? checkChange(server, repository, post.change) : [],
    target || post.isInStack ? undefined : findDuplicate(server, post),
    post.change?.isGiven ? tryPatch(post.change, post) : [],
  ]);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  if (duplicate) warnings.push(`Your request #${duplicate} has the same summary. Updating it would take -u.`);

  const losses = post.change && recordLosses(post.change.diff, post.change.commits);
  const steps = stepsFor(server, post, validationInfo, losses);
  if (untried.length > 0) steps.splice(-1, 0, trialStep(server, untried));
  if (newPeople.length > 0) {
    const request = await requestToAskOn(server, post);
    // The lookup needs a draft. If the user has no request yet, it must follow the step that creates one.
    steps.splice(request ? 0 : 1, 0, directoryStep(server, newPeople, request));
    warnings.push(`No account exists yet for ${newPeople.join(", ")}, so the server's directory decides.`);
  }
  return { post, losses, warnings, steps };
}

/** Tries the patch locally. Returns the files that only the server can check. */
async function tryPatch({ diff, parentDiff }: Change, { readFile }: Post): Promise<string[]> {
  const untriedParents = parentDiff ? await tryLocally(parentDiff, readFile) : [];
  return [...untriedParents, ...(await tryLocally(diff, readFile))];
}

async function findDuplicate(server: ReviewBoardServer, post: Post): Promise<number | undefined> {
  const owner = { username: post.submitAs ?? post.username, repositoryId: post.repository.id };
  // This only leads to a warning, so ignore errors: a token that may not list requests can still post.
  const recent = post.fields?.summary
    ? await openRequests(server, owner, RECENT_REQUESTS).catch(() => [])
    : [];
  return recent.find(({ summary }) => isSameSummary(summary, post.fields?.summary ?? ""))?.id;
}

/** A request with commit history accepts only commits, so a patch or a merged branch is uploaded as one commit. */
async function asOneCommit(server: ReviewBoardServer, post: Post, change: Change): Promise<Change> {
  const username = post.submitAs ?? post.username;
  const { fullname, email } = await server.at("user", { username }).get();
  const randomId = [...crypto.getRandomValues(new Uint8Array(20))].map((byte) =>
    byte.toString(16).padStart(2, "0"),
  );
  const commit = {
    id: change.commitId ?? randomId.join(""),
    parentId: change.baseCommitId ?? "0".repeat(40),
    message: post.fields?.summary ?? post.target?.summary ?? "",
    author: { name: fullname || username, email: email || username, date: new Date().toISOString() },
    diff: change.diff,
  };
  return { ...change, commitId: undefined, commits: [commit] };
}
