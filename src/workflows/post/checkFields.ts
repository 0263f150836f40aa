import { hasStatus, idOf, type Link, type ReviewBoardServer } from "../../api/index.ts";
import { mayHaveDirectory, noSuchUser } from "./directory.ts";
import { currentFields, type Post } from "./post.ts";

/** The width of the server's columns for the branch and the bugs. */
const MAX_FIELD_LENGTH = 300;

interface DefaultReviewer {
  repositories: Link[];
}

export interface FieldCheck {
  /** Every reason for which the server would refuse the fields. */
  problems: string[];
  /** Reviewers who have no account, but whom the server's user directory, such as LDAP, may know. */
  newPeople: string[];
}

/** Checks the fields without changing anything. */
export async function checkFields(server: ReviewBoardServer, post: Post): Promise<FieldCheck> {
  const people = post.fields?.people ?? [];
  const named = [...people, ...(post.submitAs ? [post.submitAs] : [])];
  const [hasAccount, problems] = await Promise.all([
    Promise.all(named.map((name) => userExists(server, name))),
    otherProblems(server, post),
  ]);
  const unknown = named.filter((_, index) => !hasAccount[index]);
  if (unknown.length > 0 && (await mayHaveDirectory(server, post.username))) {
    // `submitAs` needs no further check: the server looks that user up before it creates anything.
    return { problems, newPeople: people.filter((name) => unknown.includes(name)) };
  }
  return { problems: [...unknown.map(noSuchUser), ...problems], newPeople: [] };
}

async function otherProblems(server: ReviewBoardServer, post: Post): Promise<string[]> {
  const { summary, branch, bugs, groups = [], dependsOn = [] } = post.fields ?? {};
  const isTooLong = (text = ""): boolean => text.length > MAX_FIELD_LENGTH;
  const problems = await Promise.all([
    summary?.includes("\n") && "The summary must be one line.",
    isTooLong(branch) && `The branch may have at most ${MAX_FIELD_LENGTH} characters.`,
    isTooLong(bugs?.join(",")) && `The bugs may have at most ${MAX_FIELD_LENGTH} characters in all.`,
    ...groups.map((name) => groupProblem(server, name)),
    ...dependsOn.map((id) => dependencyProblem(server, id, post.target?.id)),
    commitProblem(server, post),
    post.publish && publishProblem(server, post),
  ]);
  return problems.filter((problem) => typeof problem === "string");
}

/** False only if the server says that the thing is missing. If we may not see it, it could still exist. */
async function mayExist(lookUp: () => Promise<unknown>): Promise<boolean> {
  try {
    return Boolean(await lookUp());
  } catch (error) {
    if (hasStatus(error, 403) || hasStatus(error, 404)) return error.status === 403;
    throw error;
  }
}

function userExists(server: ReviewBoardServer, username: string): Promise<boolean> {
  const only = { "only-fields": "username", "only-links": "" };
  // Search first: some directories, such as LDAP, add people who have no account yet to the results.
  return mayExist(async () => {
    const users = await server.at("users").all({ q: username, "include-inactive": true, ...only });
    return users.some((user) => user.username === username) || server.at("user", { username }).get(only);
  });
}

async function groupProblem(server: ReviewBoardServer, name: string): Promise<string | false> {
  // Search the list first, since it ignores case as saving a draft does. It leaves out hidden groups, so then
  // ask by name.
  const exists = await mayExist(async () => {
    const groups = await server.at("groups").all({ q: name, "only-fields": "name", "only-links": "" });
    const isListed = groups.some((group) => group.name.toLowerCase() === name.toLowerCase());
    return isListed || server.at("group", { group_name: name }).get();
  });
  return !exists && `There is no group named "${name}".`;
}

async function dependencyProblem(
  server: ReviewBoardServer,
  id: string,
  ownId?: number,
): Promise<string | false> {
  if (id === String(ownId)) return "A review request cannot depend on itself.";
  const lookUp = (): Promise<unknown> =>
    server.at("review_request", { review_request_id: id }).get({ "only-fields": "id", "only-links": "" });
  return (
    !(/^\d{1,10}$/.test(id) && (await mayExist(lookUp))) && `There is no review request "${id}" to depend on.`
  );
}

async function commitProblem(server: ReviewBoardServer, post: Post): Promise<string | false> {
  const commitId = post.change?.commitId;
  if (!commitId || (post.target && !post.fields)) return false;
  const query = { repository: post.repository.id, "commit-id": commitId, status: "all" };
  const requests = await server
    .at("review_requests")
    .all({ ...query, "only-fields": "id", "only-links": "" });
  const id = requests.find((request) => request.id !== post.target?.id)?.id;
  return (
    id !== undefined &&
    `Commit ${commitId.slice(0, 8)} is already posted as #${id}. Update that with -r ${id}.`
  );
}

async function publishProblem(
  server: ReviewBoardServer,
  { fields, target, repository }: Post,
): Promise<string | false> {
  const now = target && currentFields(target);
  const reviewers = [fields?.people ?? now?.target_people, fields?.groups ?? now?.target_groups];
  const hasReviewer =
    reviewers.some((list) => list?.length) || (await mayGetDefaultReviewer(server, repository.id));
  const missing = [
    !(fields?.summary ?? now?.summary)?.trim() && "a summary",
    !(fields?.description?.text ?? now?.description)?.trim() && "a description",
    !hasReviewer && "a reviewer (a person or a group)",
  ].filter((what) => what !== false);
  return (
    missing.length > 0 && `To be published, the request needs ${new Intl.ListFormat("en").format(missing)}.`
  );
}

function mayGetDefaultReviewer(server: ReviewBoardServer, repositoryId: number): Promise<boolean> {
  return mayExist(async () =>
    (await server.at<DefaultReviewer[]>("default_reviewers").all()).some(
      ({ repositories }) =>
        repositories.length === 0 || repositories.map(idOf).includes(String(repositoryId)),
    ),
  );
}
