/**
 * A ready-made policy. This file imports nothing, so that a page can create a token without loading the
 * policy code.
 */

export interface Preset {
  label: string;
  /** What a token with this policy can do. */
  summary: string;
  policy: Record<string, unknown>;
}

const READ = ["GET", "HEAD", "OPTIONS"];

/**
 * Builds a policy that blocks everything except finding the API, signing out, reading the resources in
 * `reads` and `writes`, and the methods listed in `writes`.
 */
function only(reads: string[], writes: Record<string, string[]> = {}): Record<string, unknown> {
  const extra: Record<string, string[]> = { session: ["DELETE"], ...writes };
  const ids = new Set(["root", "server_info", "session", ...reads, ...Object.keys(writes)]);
  const sections = [...ids].map((id) => [id, { "*": { allow: [...READ, ...(extra[id] ?? [])] } }]);
  return { resources: { "*": { block: ["*"] }, ...Object.fromEntries(sections) } };
}

export const PRESETS = {
  full: {
    label: "Full access",
    summary: "Can do everything that its owner can.",
    policy: {},
  },
  readOnly: {
    label: "Read-only",
    summary: "Can read everything that its owner can, and change nothing.",
    policy: { resources: { "*": { allow: READ, block: ["*"] } } },
  },
  wall: {
    label: "Wall",
    summary: "Can read review requests, groups and repositories, and change nothing.",
    policy: only(["review_request", "group", "repository"]),
  },
  checks: {
    label: "CI checks",
    summary: "Can fetch a change and report checks on it. Cannot review, post or close.",
    policy: only(
      [
        "repository",
        "review_request",
        "change",
        "diff",
        "commit",
        "file_diff",
        "original_file",
        "patched_file",
      ],
      { status_update: ["POST", "PUT"] },
    ),
  },
  post: {
    label: "Post only",
    summary: "Can post and update changes. Cannot review or close.",
    policy: only(
      ["repository", "repository_info", "user", "group", "default_reviewer", "validation", "draft_file_diff"],
      {
        review_request: ["POST"],
        review_request_draft: ["POST", "PUT", "DELETE"],
        draft_diff: ["POST", "PUT"],
        draft_commit: ["POST"],
        // rbt uploads a squashed diff here. The server still adds it to the draft.
        diff: ["POST"],
        diff_file_attachment: ["POST"],
        diff_validation: ["POST"],
        commit_validation: ["POST"],
      },
    ),
  },
  land: {
    label: "Land",
    summary: "Can fetch an approved change and close its review request. Cannot review or post.",
    policy: only(
      ["repository", "repository_info", "diff_file_attachment", "review", "diff", "commit", "file_diff"],
      {
        review_request: ["PUT"],
      },
    ),
  },
} satisfies Record<string, Preset>;

export type PresetId = keyof typeof PRESETS;
