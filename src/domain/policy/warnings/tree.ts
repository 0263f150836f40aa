// Warnings about parent and child resources. The server decides on each resource separately, but clients
// follow links down the API's tree, and authors expect a rule to cover a resource's children.

import { ADDRESSES, RESOURCES, type Resource, takesMethod } from "../catalogue.ts";
import { allows, decide } from "../decide.ts";
import { memberAt, type Span } from "../json.ts";
import { itemsOf, type Policy, sectionAt } from "../policy.ts";
import { type Fix, type Problem, problem } from "../problem.ts";
import { addRule, allowReading } from "../setAccess.ts";
import { listInWords } from "../words.ts";

const ENTRY_POINTS = {
  root: "The API's root is blocked. Clients start there, so most will fail at their first call.",
  server_info: "Server info is blocked. Some clients ask it for the server's version before anything else.",
};

/** Whether the method gets through to the resource, or to any one of its items. */
function allowsSome(policy: Policy, resource: Resource, method: Resource["methods"][number]): boolean {
  return [undefined, ...itemsOf(policy, resource.id)].some(
    (item) => takesMethod(resource, method, item) && allows(policy, { resource: resource.id, item }, method),
  );
}

function isUsable(policy: Policy, resource: Resource): boolean {
  return resource.methods.some((method) => allowsSome(policy, resource, method));
}

function readFix(policy: Policy, ids: string[]): Fix {
  return { label: `Allow reading ${listInWords(ids)}`, apply: () => ids.reduce(allowReading, policy.text) };
}

function keyOf(policy: Policy, id: string): Span {
  return memberAt(policy.root, ["resources", id])?.key ?? { offset: 0, length: 0 };
}

function* blockedEntryPoints(policy: Policy): Generator<Problem> {
  // A policy that blocks everything is a deliberate way to disable a token.
  if (!RESOURCES.some((resource) => isUsable(policy, resource))) return;
  for (const [id, message] of Object.entries(ENTRY_POINTS)) {
    const { allowed, rule } = decide(policy, { resource: id }, "GET");
    if (!allowed && rule) yield problem("blocked-parent", rule, message, readFix(policy, [id]));
  }
}

function blockedParents(policy: Policy, resource: Resource): Problem | undefined {
  if (!policy.sections.has(resource.id) || !isUsable(policy, resource)) return undefined;
  const routes = ADDRESSES.filter(({ id }) => id === resource.id).map(({ ancestors }) =>
    ancestors.slice(1).filter((ancestor) => !allowsSome(policy, ancestor, "GET")),
  );
  if (routes.some((blocked) => blocked.length === 0)) return undefined;
  const ids = (routes[0] ?? []).map(({ id }) => id);
  return problem(
    "blocked-parent",
    keyOf(policy, resource.id),
    `A client that follows links never gets to ${resource.id}, because it may not read ${listInWords(ids)}.`,
    readFix(policy, ids),
  );
}

function openChildren(policy: Policy, parent: Resource): Problem | undefined {
  const { allowed, rule } = decide(policy, { resource: parent.id }, "GET");
  if (allowed || rule?.section.resource !== parent.id || parent.ancestors.length === 0) return undefined;
  const open = RESOURCES.filter(
    ({ id, ancestors, methods }) =>
      ancestors.includes(parent) &&
      methods.includes("GET") &&
      !sectionAt(policy, { resource: id }) &&
      allows(policy, { resource: id }, "GET"),
  ).map(({ id }) => id);
  if (open.length === 0) return undefined;
  return problem(
    "open-children",
    rule,
    `Blocking ${parent.id} does not block what lies under it: ${listInWords(open, 3)} can still be read.`,
    {
      label: open.length > 1 ? "Block them too" : "Block it too",
      apply: () =>
        open.reduce((text, id) => addRule(text, { resource: id }, "block", rule.name), policy.text),
    },
  );
}

export function* treeWarnings(policy: Policy): Generator<Problem | undefined> {
  yield* blockedEntryPoints(policy);
  for (const resource of RESOURCES) {
    yield blockedParents(policy, resource);
    yield openChildren(policy, resource);
  }
}
