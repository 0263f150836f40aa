// The API's resources as flat lists, built from resourceTree.ts.

import { RESOURCE_TREE, type TreeNode } from "./resourceTree.ts";

export const METHODS = ["GET", "POST", "PUT", "DELETE", "HEAD", "OPTIONS"] as const;
export type Method = (typeof METHODS)[number];

export const READ_METHODS: Method[] = ["GET", "HEAD", "OPTIONS"];

export function isMethod(name: unknown): name is Method {
  return METHODS.includes(name as Method);
}

/** A resource at one address. `id` is its name in a policy, and a few IDs are used at two addresses. */
export interface Resource {
  id: string;
  label: string;
  /** Its path below `api/`, with `{}` for an item of an ancestor. */
  path: string;
  /** The methods that the server answers. It answers 405 to the others, whatever the policy. */
  methods: Method[];
  /** Matches the name of an item, where it has items. */
  itemPattern?: RegExp;
  /** Matches its list's address or an item's, and captures the item's name. */
  addressPattern: RegExp;
  /** The resources above it, starting with the API's root. */
  ancestors: Resource[];
  /** No token may use it, whatever its policy. */
  closedToTokens: boolean;
  /**
   * True if the server answers 500 for its list when the token's policy has a section for one of its items.
   */
  itemsBreakList: boolean;
}

const CLOSED_TO_TOKENS = ["api_token", "oauth_token"];

// Resources without the fault that `itemsBreakList` describes: they have no list, or the server builds it
// differently.
const UNBREAKABLE_LISTS = [
  ...CLOSED_TO_TOKENS,
  "archived_review_request",
  "muted_review_request",
  "watched_review_request",
  "watched_review_group",
  "search",
];

function flatten(node: TreeNode, ancestors: Resource[], above: string, parentItem = ""): Resource[] {
  const step = node.path && `${node.path}/`;
  const list = above + step.replace("{}", parentItem);
  const resource: Resource = {
    id: node.id,
    label: node.label,
    path: (ancestors.at(-1)?.path ?? "") + step,
    methods: node.methods.split(" ").filter(isMethod),
    itemPattern: node.item ? new RegExp(`^${node.item}$`) : undefined,
    addressPattern: new RegExp(node.item ? `^${list}(?:(${node.item})/)?$` : `^${list}$`),
    ancestors,
    closedToTokens: CLOSED_TO_TOKENS.includes(node.id),
    itemsBreakList: node.item !== undefined && !UNBREAKABLE_LISTS.includes(node.id),
  };
  const below = (node.children ?? []).flatMap((child) =>
    flatten(child, [...ancestors, resource], list, node.item),
  );
  return [resource, ...below];
}

/** Every address of the API, parents before their children. */
export const ADDRESSES: Resource[] = flatten(RESOURCE_TREE, [], "");

/** One resource for each policy ID: the one at its first address, which has the most methods. */
export const RESOURCES: Resource[] = ADDRESSES.filter(
  (resource) => ADDRESSES.find(({ id }) => id === resource.id) === resource,
);

const BY_ID = new Map(RESOURCES.map((resource) => [resource.id, resource]));

export function findResource(id: string): Resource | undefined {
  return BY_ID.get(id);
}

/**
 * Whether a rule for this method can ever apply. HEAD and OPTIONS count, since Review Board's manual
 * recommends them.
 */
export function takesMethod(resource: Resource, method: Method, item?: string): boolean {
  if (method === "POST" && item !== undefined) return false;
  return resource.methods.includes(READ_METHODS.includes(method) ? "GET" : method);
}
