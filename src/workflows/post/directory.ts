/**
 * A site that signs people in through LDAP or the like knows people who have no account yet, and no list shows them.
 * It looks one up only when a draft names them.
 */
import { ApiError, ErrorCode, type ReviewBoardServer } from "../../api/index.ts";
import { draftOf, type Post, type Target } from "./post.ts";

/** Enough of the user's requests that one is likely to have a draft already. */
const REQUESTS_TO_TRY = 10;

export function noSuchUser(name: string): string {
  return `There is no user named "${name}".`;
}

/** What the server finds wrong with each field of a write that is bound to be refused, and so saves nothing. */
async function refusedFields(write: Promise<unknown>): Promise<Record<string, string[]>> {
  const error = await write.catch((reason: unknown) => reason);
  return error instanceof ApiError && error.code === ErrorCode.invalidFormData ? error.fields : {};
}

/** False if the site's own accounts are all that there is. */
export async function mayHaveDirectory(server: ReviewBoardServer, username: string): Promise<boolean> {
  // A Local Site takes its members only.
  if (/\/s\/[^/]+\/$/.test(server.url)) return false;
  // The API does not name its way of signing in, but it refuses a bad address in other words under a directory.
  const { email } = await refusedFields(server.at("user", { username }).update({ email: "not an address" }));
  return email?.some((problem) => problem.includes("auth backend")) ?? true;
}

/** A request of the user's on which to ask, so that a typo need not create one. Best is one that has a draft. */
export async function requestToAskOn(server: ReviewBoardServer, post: Post): Promise<Target | undefined> {
  if (post.target) return post.target;
  const { items } = await server.at<Target[]>("review_requests").get({
    "from-user": post.username,
    status: "all",
    "show-all-unpublished": true,
    "max-results": REQUESTS_TO_TRY,
    expand: "draft",
    "only-fields": "id,draft",
    "only-links": "draft",
  });
  return items.find(({ draft }) => draft?.length) ?? items[0];
}

/** Throws if the server knows nobody by one of the names. The request stays as it was. */
export async function askDirectory(
  server: ReviewBoardServer,
  request: Target,
  names: string[],
  { hasDraft }: { hasDraft: boolean },
): Promise<void> {
  const draft = draftOf(server, request);
  const unknown: string[] = [];
  let hasOpenedDraft = false;
  // One at a time: the server counts a newly found person twice, and then overlooks a typo beside them.
  for (const name of names) {
    // A summary of two lines is always refused.
    const fields = await refusedFields(draft.update({ target_people: name, summary: "not\nsaved" }));
    if (fields.target_people) unknown.push(name);
    // The server opens a draft before it looks at the fields.
    hasOpenedDraft ||= !hasDraft && fields.summary !== undefined;
  }
  if (hasOpenedDraft) await draft.delete();
  if (unknown.length > 0) throw new Error(unknown.map(noSuchUser).join("\n"));
}
