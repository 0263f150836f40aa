import {
  type Diff,
  hasStatus,
  idOf,
  type ReviewBoardServer,
  type ReviewRequest,
  type User,
} from "../../api/index.ts";
import { explainError } from "../explainError.ts";
import { NotApprovedError } from "./errors.ts";

/** Several times more than the deepest stack in real use. */
const MAX_STACK_SIZE = 100;

/** An approved request, with its latest published diff. */
export interface ApprovedRequest {
  request: ReviewRequest;
  submitter: User;
  diff: Diff;
}

export interface Stack {
  /** Dependencies first. The last item is `target`, the request that the user asked to land. */
  items: ApprovedRequest[];
  target: ApprovedRequest;
  warnings: string[];
}

type Expanded = ReviewRequest & { diffs: Diff[]; submitter: User };

/** A request and, if `recursive`, the open ones that it depends on. Throws unless every one of them may land. */
export async function loadStack(server: ReviewBoardServer, id: number, recursive: boolean): Promise<Stack> {
  const warnings: string[] = [];
  const items: ApprovedRequest[] = [];
  const loaded = new Map<number, Promise<Expanded>>();
  const load = (each: number): Promise<Expanded> => {
    const request = loaded.get(each) ?? loadRequest(server, each);
    loaded.set(each, request);
    return request;
  };

  async function visit(request: Expanded, dependants: number[]): Promise<ApprovedRequest> {
    const item = requireApproved(request, id);
    const path = [...dependants, request.id];
    if (items.length + path.length > MAX_STACK_SIZE) {
      throw new Error(
        `At most ${MAX_STACK_SIZE} review requests land at once. Land some dependencies first.`,
      );
    }
    const ids = request.depends_on.map((link) => Number(idOf(link))).sort((a, b) => a - b);
    // Without `recursive` a dependency is only worth a warning, so one that we may not see is no failure.
    const dependencies = await Promise.all(
      ids.map((each) => (recursive ? load(each) : load(each).catch(() => {}))),
    );

    for (const dependency of dependencies) {
      if (!dependency || dependency.status === "submitted") continue;
      const relation = `Review request ${request.id} depends on ${dependency.id}`;
      if (dependency.links.repository?.href !== request.links.repository?.href) {
        warnings.push(`${relation}, which is not in this repository and is not completed.`);
      } else if (!recursive) {
        warnings.push(`${relation}, which is not completed.`);
      } else if (path.includes(dependency.id)) {
        const cycle = [...path.slice(path.indexOf(dependency.id)), dependency.id];
        throw new Error(`These review requests depend on each other in a circle: ${cycle.join(" → ")}.`);
      } else if (!items.some((each) => each.request.id === dependency.id)) {
        await visit(dependency, path);
      }
    }
    items.push(item);
    return item;
  }

  const target = await visit(await load(id), []);
  if (target.request.status === "submitted") warnings.push(`Review request ${id} is already completed.`);
  return { items, target, warnings };
}

/**
 * Checks the stack again just before landing. Throws if approval was withdrawn or a newer diff was published.
 */
export async function confirmStack(server: ReviewBoardServer, { items, target }: Stack): Promise<void> {
  await Promise.all(
    items.map(async ({ request: { id }, diff }) => {
      if (requireApproved(await loadRequest(server, id), target.request.id).diff.id !== diff.id) {
        throw new Error(`Review request ${id} has a new diff. Look at it, then land again.`);
      }
    }),
  );
}

/** Warns if every Ship It is older than the latest diff, since the server still counts those as approval. */
export async function staleApprovalWarning(
  server: ReviewBoardServer,
  item: ApprovedRequest,
): Promise<string[]> {
  const { request, diff } = item;
  if (request.ship_it_count === 0) return [];
  const reviews = await server
    .link(request.links.reviews)
    .all({ "only-fields": "id,ship_it,timestamp", "only-links": "" });
  const isFresh = reviews.some(
    ({ ship_it, timestamp }) => ship_it && Date.parse(timestamp) >= Date.parse(diff.timestamp),
  );
  return isFresh
    ? []
    : [`The Ship It on review request ${request.id} predates its latest diff, revision ${diff.revision}.`];
}

export async function loadRequest(server: ReviewBoardServer, id: number): Promise<Expanded> {
  try {
    const { href } = server.at("review_request", { review_request_id: id });
    return (await server.link<Expanded>(href).get({ expand: "diffs,submitter" })).toJSON();
  } catch (error) {
    if (hasStatus(error, 404)) throw new Error(`There is no review request ${id}.`);
    throw new Error(`Could not read review request ${id}: ${explainError(error)}`);
  }
}

function requireApproved({ diffs, submitter, ...request }: Expanded, askedFor: number): ApprovedRequest {
  const refuse = (reason: string): never => {
    throw new NotApprovedError({ requestId: request.id, url: request.absolute_url, reason }, askedFor);
  };
  if (request.status === "discarded") refuse("The review request has been discarded.");
  if (request.approved !== true)
    refuse(request.approval_failure || "The server does not say that it is approved.");
  const [diff] = diffs.toSorted((a, b) => b.revision - a.revision);
  if (!diff) throw new Error(`Review request ${request.id} has no published diff.`);
  return { request, submitter, diff };
}
