import { useNavigate, useSearch } from "@tanstack/react-router";
import type { PostDefaults } from "../../workflows/post/defaults.ts";
import type { RangeQuery } from "../../workflows/workTree.ts";

const NAMES = ["source", "repository", "branch", "base", "revisions", "start", "request", "update"] as const;

/**
 * The Post page's choices, which are kept in the address. `source` is "stack", "patch", "commit", "files" or absent,
 * `revisions` is as on the command line, `start` is the newest commit to list, and `request` is a number or "new".
 * `update` is the request that the user came from: unlike `request`, it outlasts a change of branch or source. An absent
 * choice gets a default.
 */
export type Choices = Partial<Record<(typeof NAMES)[number], string>>;

export function readChoices(search: Record<string, unknown>): Choices {
  return Object.fromEntries(NAMES.map((name) => [name, search[name] ? String(search[name]) : undefined]));
}

export function useChoices(): [Choices, (change: Choices) => void] {
  const choices = useSearch({ from: "/post" });
  const navigate = useNavigate();
  return [
    choices,
    (change) => void navigate({ to: "/post", search: { ...choices, ...change }, replace: true }),
  ];
}

/** The commits of the work tree that are chosen. */
export function useRangeQuery(defaults: PostDefaults): RangeQuery {
  const [choices] = useChoices();
  return {
    revisions: choices.revisions?.split(/\s+/) ?? [],
    branch: choices.branch,
    parent: choices.base ?? defaults.parent,
    trackingBranch: defaults.trackingBranch,
  };
}
