/**
 * The resources of Review Board 8.1's API, with the IDs that token policies use for them. They are listed
 * here because the server does not publish those IDs.
 */

export interface TreeNode {
  id: string;
  /** What it holds, in plain words. */
  label: string;
  /** Its address below its parent's list. `{}` stands for one of the parent's items. */
  path: string;
  /** The methods that the server answers here, with spaces between them. */
  methods: string;
  /** A pattern for the name of an item, where it has items. */
  item?: string;
  children?: TreeNode[];
}

const NUMBER = "[0-9]+";
const HASH = "[A-Za-z0-9]{1,64}";
const SLUG = "[\\w-]+";
const USERNAME = "[\\w@.'+-]+";
const ALL = "GET POST PUT DELETE";

function at(
  path: string,
  id: string,
  label: string,
  methods: string,
  item?: string,
  children?: TreeNode[],
): TreeNode {
  return { path, id, label, methods, item, children };
}

/** A resource with no items of its own. */
function single(path: string, id: string, label: string, methods = "GET", children?: TreeNode[]): TreeNode {
  return at(path, id, label, methods, undefined, children);
}

function comments(owner: "review" | "review_reply", place: string): TreeNode[] {
  return ["diff", "general", "file_attachment", "screenshot"].map((kind) => {
    const [path, words] = [kind.replace("_", "-"), kind.replace("file_", "")];
    return at(
      `{}/${path}-comments`,
      `${owner}_${kind}_comment`,
      `${words} comments in ${place}`,
      ALL,
      NUMBER,
    );
  });
}

const DRAFT = single("{}/draft", "review_request_draft", "drafts of review requests", ALL, [
  at("diffs", "draft_diff", "draft diffs", "GET POST PUT", NUMBER, [
    at("{}/draft-commits", "draft_commit", "draft commits", "GET POST PUT", HASH),
    at("{}/files", "draft_file_diff", "files of draft diffs", "GET PUT", NUMBER, [
      single("{}/original-file", "draft_original_file", "original files of draft diffs"),
      single("{}/patched-file", "draft_patched_file", "patched files of draft diffs"),
    ]),
  ]),
  at("file-attachments", "draft_file_attachment", "draft attachments", ALL, NUMBER),
  at("screenshots", "draft_screenshot", "draft screenshots", ALL, NUMBER),
]);

const REVIEW_REQUESTS = at("review-requests", "review_request", "review requests", ALL, NUMBER, [
  DRAFT,
  at("{}/diffs", "diff", "diffs", "GET POST PUT", NUMBER, [
    at("{}/commits", "commit", "commits", "GET PUT", HASH),
    at("{}/files", "file_diff", "files of diffs", "GET PUT", NUMBER, [
      single("{}/original-file", "original_file", "original files"),
      single("{}/patched-file", "patched_file", "patched files"),
      single("{}/diff-comments", "diff_comment", "lists of diff comments"),
    ]),
  ]),
  single("{}/diff-context", "diff_context", "diff viewer data"),
  at("{}/reviews", "review", "reviews", ALL, NUMBER, [
    single("draft", "review_draft", "pointers to draft reviews"),
    ...comments("review", "reviews"),
    at("{}/replies", "review_reply", "replies", ALL, NUMBER, [
      single("draft", "review_reply_draft", "pointers to draft replies"),
      ...comments("review_reply", "replies"),
    ]),
  ]),
  at("{}/status-updates", "status_update", "checks", ALL, NUMBER),
  at("{}/changes", "change", "histories of review requests", "GET", NUMBER),
  single("{}/last-update", "review_request_last_update", "latest updates"),
  at("{}/file-attachments", "file_attachment", "attachments", ALL, NUMBER, [
    single("{}/file-attachment-comments", "file_attachment_comment", "lists of attachment comments"),
  ]),
  at("{}/screenshots", "screenshot", "screenshots", ALL, NUMBER, [
    single("{}/screenshot-comments", "screenshot_comment", "lists of screenshot comments"),
  ]),
]);

const REPOSITORIES = at("repositories", "repository", "repositories", ALL, NUMBER, [
  single("{}/info", "repository_info", "repository details"),
  single("{}/branches", "repository_branches", "repository branches"),
  single("{}/commits", "repository_commits", "repository commits"),
  at("{}/diff-file-attachments", "diff_file_attachment", "binary files of diffs", "GET POST", NUMBER),
  at("{}/groups", "repository_group", "groups with repository access", "GET POST DELETE", SLUG),
  at("{}/users", "repository_user", "users with repository access", "GET POST DELETE", USERNAME),
]);

const USERS = at("users", "user", "users", "GET POST PUT", USERNAME, [
  at("{}/api-tokens", "api_token", "API tokens", ALL, NUMBER),
  at("{}/archived-review-requests", "archived_review_request", "archive marks", "POST DELETE", NUMBER),
  at("{}/muted-review-requests", "muted_review_request", "mute marks", "POST DELETE", NUMBER),
  at("{}/user-file-attachments", "user_file_attachment", "users' uploads", ALL, NUMBER),
  single("{}/watched", "watched", "the index of stars", "GET", [
    at("review-requests", "watched_review_request", "stars on review requests", "GET POST DELETE", NUMBER),
    at("review-groups", "watched_review_group", "stars on groups", "GET POST DELETE", SLUG),
  ]),
]);

export const RESOURCE_TREE: TreeNode = single("", "root", "the API's root", "GET", [
  single("info", "server_info", "server info"),
  single("session", "session", "its session", "GET PUT DELETE"),
  REVIEW_REQUESTS,
  // Lists across all review requests. Three share an ID with a resource above.
  single("reviews", "review", "reviews"),
  single("diff-comments", "diff_comment", "lists of diff comments"),
  single("file-attachment-comments", "file_attachment_comment", "lists of attachment comments"),
  single("general-comments", "general_comment", "lists of general comments"),
  REPOSITORIES,
  at("groups", "group", "groups", ALL, SLUG, [
    at("{}/users", "review_group_user", "group members", "GET POST DELETE", USERNAME),
  ]),
  USERS,
  at("search", "search", "search results", "GET", USERNAME),
  single("validation", "validation", "the index of validations", "GET", [
    single("diffs", "diff_validation", "diff validations", "GET POST"),
    single("commits", "commit_validation", "commit validations", "GET POST"),
  ]),
  at("default-reviewers", "default_reviewer", "default reviewers", ALL, NUMBER),
  at("webhooks", "webhook", "webhooks", ALL, NUMBER),
  at("extensions", "extension", "extensions", "GET PUT", "[\\w.-]+"),
  at("hosting-services", "hosting_service", "hosting services", "GET", "[a-z0-9_-]+"),
  at("hosting-service-accounts", "hosting_service_account", "hosting accounts", "GET POST", NUMBER, [
    at("{}/remote-repositories", "remote_repository", "hosted repositories", "GET", "[\\w./-]+"),
  ]),
  at("oauth-apps", "oauth_app", "OAuth applications", ALL, NUMBER),
  at("oauth-tokens", "oauth_token", "OAuth tokens", "GET PUT DELETE", NUMBER),
]);
