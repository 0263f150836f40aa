// Finds what the server already has of a local stack. It changes nothing.

import type { Diff, ReviewBoardServer } from "../../api/index.ts";
import { type Fingerprint, isSameChange, readFingerprint } from "../../domain/stack/fingerprint.ts";
import { hashText } from "../../domain/stack/followMessage.ts";
import { type Candidate, type Matching, matchCommits, originalOf } from "../../domain/stack/match.ts";
import { readStackRecord, type StackRecord } from "../../domain/stack/record.ts";
import { stampFor } from "../../domain/text/commitMessage.ts";
import { mapInBatches } from "../land/download.ts";
import { currentFields, draftOf, type Target } from "../post/post.ts";
import type { WorkTree } from "../workTree.ts";
import {
  describeCommit,
  type LocalStack,
  MAX_STACK_COMMITS,
  type StackCommit,
  traitsOf,
} from "./readStack.ts";

/** One of the user's requests, as the list gives it. */
export interface ListedRequest extends Candidate {
  summary: string;
  record?: StackRecord;
}

export interface FoundCommit {
  commit: StackCommit;
  /** Its request, open or completed, if it has one. */
  target?: Target;
  record?: StackRecord;
  /** Whether the request's newest diff, published or not, is this commit's change. */
  isUploaded: boolean;
}

export interface Survey {
  local: LocalStack;
  commits: FoundCommit[];
  /** The ID that the stack's records share. */
  stack: string;
  /** The request of the nearest commit under the range. */
  beneath?: number;
  /** Open requests of the stack whose commits are gone. */
  dropped: ListedRequest[];
  /** The IDs of the requests that have landed, whether or not they were closed. */
  landed: number[];
  warnings: string[];
}

export interface StackOwner {
  username: string;
  repositoryId: number;
}

export async function surveyStack(
  server: ReviewBoardServer,
  workTree: WorkTree,
  local: LocalStack,
  owner: StackOwner,
): Promise<Survey> {
  const listed = await listRequests(server, owner, local);
  const matching = matchCommits([...local.commits.map(({ traits }) => traits), ...local.beneath], listed);
  requireSure(matching, local);
  const matched = matching.requests.map((request) => listed.find((each) => each === request));

  const commits = await mapInBatches([...local.commits.entries()], ([index, commit]) =>
    loadCommit(server, commit, matched[index]),
  );
  const stacks = matched.flatMap((request) => request?.stack ?? []);
  const isBelowMatched = (id: number): boolean => commits.some(({ record }) => record?.below === id);
  const missing = listed.filter(
    (request) =>
      request.isOpen &&
      !matched.includes(request) &&
      stacks.includes(request.stack ?? "") &&
      request.origin !== "elsewhere" &&
      (local.reachesTop || isBelowMatched(request.id)),
  );
  const landed = await findLanded(workTree, local, missing);

  const copies = local.commits.flatMap((commit, index) => {
    const original = matched[index] ? undefined : originalOf(commit.traits, listed);
    return original
      ? `Commit ${describeCommit(commit)} gets a new request, since #${original.id} belongs to another branch. To update that instead, add "${stampFor(original.url)}" to the message.`
      : [];
  });
  return {
    local,
    commits,
    stack: stacks[0] ?? crypto.getRandomValues(new Uint32Array(2)).join("-"),
    beneath: matched.slice(local.commits.length).findLast(Boolean)?.id,
    dropped: missing.filter((request) => !landed.includes(request)),
    landed: [...landed, ...listed.filter(({ isOpen }) => !isOpen)].map(({ id }) => id),
    warnings: [
      ...copies,
      ...landed.map(({ id }) => `#${id} has landed, but is still open. Close it as completed.`),
    ],
  };
}

/** All of the user's open requests in the repository, and the latest completed ones. */
async function listRequests(
  server: ReviewBoardServer,
  { username, repositoryId }: StackOwner,
  local: LocalStack,
): Promise<ListedRequest[]> {
  const list = server.at<Target[]>("review_requests");
  const query = {
    "from-user": username,
    repository: repositoryId,
    "show-all-unpublished": true,
    "only-fields": "id,absolute_url,status,summary,commit_id,extra_data,draft",
    "only-links": "draft",
  };
  const [open, completed] = await Promise.all([
    list.all({ ...query, expand: "draft" }),
    list.get({ ...query, status: "submitted", "max-results": MAX_STACK_COMMITS }),
  ]);
  const requests = new Map([...open, ...completed.toJSON().items].map((request) => [request.id, request]));
  return [...requests.values()].map((request) => toListed(request, local));
}

function toListed(request: Target, { branch, localBranches }: LocalStack): ListedRequest {
  const { summary, commit_id } = currentFields(request);
  const record = readStackRecord(request.extra_data);
  const postedFrom = record?.branch ?? "";
  // A detached HEAD may be any branch in the middle of a rebase.
  const isElsewhere = branch !== "HEAD" && localBranches.includes(postedFrom);
  return {
    // A request that was posted on its own is known only by its commit or a stamp.
    ...(record ?? {
      commit: commit_id ?? "",
      subject: hashText(summary),
      authored: "",
      change: "",
      files: [],
    }),
    id: request.id,
    url: request.absolute_url,
    isOpen: request.status === "pending",
    origin: postedFrom === branch ? "here" : isElsewhere ? "elsewhere" : "gone",
    summary,
    record,
  };
}

function requireSure({ unsure }: Matching, { commits }: LocalStack): void {
  const lines = unsure.flatMap(({ index, candidates }) => {
    const commit = commits[index];
    return commit
      ? `  ${describeCommit(commit)} may be ${candidates.map(({ url }) => url).join(" or ")}`
      : [];
  });
  if (lines.length === 0) return;
  const advice = `Add a line "${stampFor("ADDRESS")}" to the message of each commit that has a request.`;
  throw new Error(
    ["Could not tell which review request belongs to which commit:", ...lines, advice].join("\n"),
  );
}

async function loadCommit(
  server: ReviewBoardServer,
  commit: StackCommit,
  request: ListedRequest | undefined,
): Promise<FoundCommit> {
  if (!request) return { commit, isUploaded: false };
  const loaded = await server
    .at<Target & { diffs: Diff[] }>("review_request", { review_request_id: request.id })
    .get({ expand: "draft,diffs" });
  const target = loaded.toJSON();
  const uploaded = await newestFingerprint(server, target, target.diffs);
  const isUploaded = uploaded !== undefined && isSameChange(uploaded, commit.fingerprint);
  // Skipping such a commit would leave the new work unreviewed, with nothing to show for it.
  if (!request.isOpen && !isUploaded && request.commit !== commit.id) {
    throw new Error(
      `Review request #${request.id} is completed, but commit ${describeCommit(commit)} differs from it. Rebase onto what has landed, or reopen the request.`,
    );
  }
  return { commit, target, record: request.record, isUploaded };
}

async function newestFingerprint(
  server: ReviewBoardServer,
  target: Target,
  published: Diff[],
): Promise<Fingerprint | undefined> {
  // The links of an expanded draft lead to the published diffs, so load the draft itself.
  const draft = target.draft?.length ? await draftOf(server, target).find() : null;
  const [drafted] = draft ? await server.link(draft.links.draft_diffs).all() : [];
  return readFingerprint(
    (drafted ?? published.toSorted((a, b) => a.revision - b.revision).at(-1))?.extra_data,
  );
}

/** Those of the `missing` requests whose commits are now under the stack's base. */
async function findLanded(
  workTree: WorkTree,
  { base }: LocalStack,
  missing: ListedRequest[],
): Promise<ListedRequest[]> {
  const oldBases = new Set(
    missing.flatMap(({ record }) => (record && record.base !== base ? record.base : [])),
  );
  // The old base may be a commit that this clone never had.
  const logs = await mapInBatches([...oldBases], async (old) =>
    workTree.commits?.({ base: old, tip: base }).catch(() => []),
  );
  const upstream = logs.flatMap((commits = []) => commits.map((commit) => traitsOf(commit)));
  return missing.filter((request) =>
    upstream.some(
      ({ stamps, subject, authored }) =>
        stamps.includes(request.url) || (subject === request.subject && authored === request.authored),
    ),
  );
}
