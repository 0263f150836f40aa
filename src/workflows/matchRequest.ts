// Finds the open review request that a local change belongs to.

import type { Draft, ReviewBoardServer, ReviewRequest } from "../api/index.ts";
import { fieldsFromMessage, stampedUrls, storedSummary } from "../domain/text/commitMessage.ts";

/** The same limits as rbt's, on how many requests to compare and how many to offer. */
const MAX_CANDIDATES = 50;
const MAX_LIKELY = 5;

/** An open review request, with the fields of its draft if it has one. */
export interface RequestMatch {
  id: number;
  url: string;
  summary: string;
  description: string;
  commitId: string | null;
  /** The branch or bookmark that it was last posted from. */
  localBranch?: string;
}

export interface Matches {
  /** The request that certainly matches, if there is exactly one. */
  sure?: RequestMatch;
  /** Otherwise, those worth asking about, best first. */
  likely: RequestMatch[];
}

/** What is known of the local change. */
export interface LocalChangeInfo {
  message?: string;
  commitId?: string;
  branch?: string;
}

export async function matchRequest(
  server: ReviewBoardServer,
  owner: { username: string; repositoryId: number },
  clues: LocalChangeInfo,
): Promise<Matches> {
  return rankRequests(await openRequests(server, owner), clues);
}

/** A user's newest open requests in a repository, unpublished ones included. */
export async function openRequests(
  server: ReviewBoardServer,
  { username, repositoryId }: { username: string; repositoryId: number },
  limit = MAX_CANDIDATES,
): Promise<RequestMatch[]> {
  const page = await server.at<(ReviewRequest & { draft?: Draft[] })[]>("review_requests").get({
    "from-user": username,
    repository: repositoryId,
    "show-all-unpublished": true,
    "max-results": limit,
    expand: "draft",
    "only-fields": "id,absolute_url,summary,description,commit_id,extra_data,draft",
    "only-links": "draft",
  });
  return page.items.map((request) => {
    const { summary, description, commit_id, extra_data } = request.draft?.[0] ?? request;
    const extra = { ...request.extra_data, ...extra_data };
    const localBranch = extra.local_bookmark ?? extra.local_branch;
    return {
      id: request.id,
      url: request.absolute_url,
      summary,
      description,
      commitId: commit_id,
      localBranch: typeof localBranch === "string" ? localBranch : undefined,
    };
  });
}

export function rankRequests(
  requests: RequestMatch[],
  { message = "", commitId, branch }: LocalChangeInfo,
): Matches {
  const { summary, description } = fieldsFromMessage(message);
  const stamps = stampedUrls(message);
  const proofs: ((request: RequestMatch) => boolean)[] = [
    (request) => request.commitId === commitId,
    (request) => stamps.includes(request.url),
    (request) =>
      summary !== "" &&
      isSameSummary(request.summary, summary) &&
      (request.description || summary) === description,
  ];
  const proven = proofs.map((proof) => requests.filter(proof)).find((found) => found.length > 0) ?? [];
  if (proven.length === 1) return { sure: proven[0], likely: [] };

  const score = (request: RequestMatch): number =>
    similarity(request.summary, summary) +
    similarity(request.description, description) +
    Number(branch !== undefined && request.localBranch === branch);
  const ranked = requests
    .map((request) => ({ request, score: score(request) }))
    .sort((a, b) => b.score - a.score);
  return { likely: ranked.slice(0, MAX_LIKELY).map(({ request }) => request) };
}

/** Whether `stored` is the summary `sent` after the server has trimmed and shortened it. */
export function isSameSummary(stored: string, sent: string): boolean {
  return stored.trim() === storedSummary(sent.trim()).trim();
}

/** The share of words that two texts have in common, from 0 to 1. */
export function similarity(one: string, other: string): number {
  const words = (text: string): Set<string> => new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu));
  const [ours, theirs] = [words(one), words(other)];
  return (2 * [...ours].filter((word) => theirs.has(word)).length) / (ours.size + theirs.size || 1);
}
