/**
 * Checks reviewers who have no account yet. A site with a user directory, such as LDAP, accepts them, but the API
 * cannot list them: the server looks a person up only when a draft names them.
 */
import { ApiError, ErrorCode, type ReviewBoardServer } from "../../api/index.ts";
import { draftOf, type Post, type Target } from "./post.ts";

/** How many of the user's requests to search for one that already has a draft. */
const REQUESTS_TO_TRY = 10;

export function noSuchUser(name: string): string {
  return `There is no user named "${name}".`;
}

/** Returns the server's errors by field, for a write that is invalid on purpose and so saves nothing. */
async function refusedFields(write: Promise<unknown>): Promise<Record<string, string[]>> {
  const error = await write.catch((reason: unknown) => reason);
  return error instanceof ApiError && error.code === ErrorCode.invalidFormData ? error.fields : {};
}

/** False if the site is known to have no user directory. */
export async function mayHaveDirectory(server: ReviewBoardServer, username: string): Promise<boolean> {
  // A Local Site accepts only its own members.
  if (/\/s\/[^/]+\/$/.test(server.url)) return false;
  // The API does not say how users sign in. But when we set an invalid e-mail address, a site with a directory
  // answers that its "auth backend" does not allow the change.
  const { email } = await refusedFields(server.at("user", { username }).update({ email: "not an address" }));
  return email?.some((problem) => problem.includes("auth backend")) ?? true;
}

/**
 * Picks one of the user's existing requests for `askDirectory`, so that a mistyped name creates no new request. One
 * that already has a draft is best.
 */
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

/** Has the server look up each name, and throws if any is unknown. The request is left unchanged. */
export async function askDirectory(
  server: ReviewBoardServer,
  request: Target,
  names: string[],
  { hasDraft }: { hasDraft: boolean },
): Promise<void> {
  const draft = draftOf(server, request);
  const unknown: string[] = [];
  let hasOpenedDraft = false;
  // One name for each call: the server counts a newly found person twice, and would then miss an unknown name.
  for (const name of names) {
    // A two-line summary is always refused, so nothing is saved.
    const fields = await refusedFields(draft.update({ target_people: name, summary: "not\nsaved" }));
    if (fields.target_people) unknown.push(name);
    // The server creates the draft before it validates the fields, so we must delete it afterwards.
    hasOpenedDraft ||= !hasDraft && fields.summary !== undefined;
  }
  if (hasOpenedDraft) await draft.delete();
  if (unknown.length > 0) throw new Error(unknown.map(noSuchUser).join("\n"));
}
