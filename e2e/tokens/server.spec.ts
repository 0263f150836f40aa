// Holds src/domain/policy against the real server.
import fc from "fast-check";
import {
  ADDRESSES,
  findResource,
  type Method,
  RESOURCES,
  type Resource,
} from "../../src/domain/policy/catalogue.ts";
import { checkPolicy } from "../../src/domain/policy/check.ts";
import { policyText } from "../../src/domain/policy/format.ts";
import { type Policy, readPolicy } from "../../src/domain/policy/policy.ts";
import { answer, locate } from "../../src/domain/policy/question.ts";
import { samplePolicies } from "../../src/domain/policy/samplePolicies.ts";
import { expect, type Json, test } from "../support/index.ts";
import { addToken, keepingSession, tokenApi } from "./tokens.ts";

const ITEM_NAMES = ["12", "abc", "A-b_c", "a.b", "o'k+@x", "a b"];

/** What we expect of a call: "blocked", "broken" (a 500) or "answered". */
function predict(policy: Policy, method: Method, path: string): string {
  const address = locate(path);
  if (!address) throw new Error(`We know no resource at ${path}`);
  const { decision, caveat } = answer(policy, address, method);
  if (!decision.allowed) return "blocked";
  return caveat?.includes("500") ? "broken" : "answered";
}

function outcome({ status }: Response): string {
  if ([200, 400, 404].includes(status)) return "answered";
  return { 403: "blocked", 500: "broken" }[status] ?? `status ${status}`;
}

test("the catalogue is the installed server's resource tree", async ({ rb }) => {
  const tree = await rb.python(
    `
    import re
    from reviewboard.webapi.resources import resources
    def walk(resource, path):
        key = resource.uri_object_key
        yield {
            "id": resource.policy_id,
            "path": path,
            "methods": sorted(resource.allowed_methods),
            "items": [name for name in args if key and re.fullmatch(resource.uri_object_key_regex, name)],
            "closedToTokens": not resource.api_token_access_allowed,
        }
        for child in resource.list_child_resources:
            yield from walk(child, path + child.uri_name + "/")
        for child in resource.item_child_resources:
            yield from walk(child, path + ("{}/" if key else "") + child.uri_name + "/")
    result = list(walk(resources.root, ""))`,
    ITEM_NAMES,
  );
  const ours = ADDRESSES.map(({ id, path, methods, itemPattern, closedToTokens }) => ({
    id,
    path,
    methods: methods.toSorted(),
    items: ITEM_NAMES.filter((name) => itemPattern?.test(name)),
    closedToTokens,
  }));
  const byPath = (a: Json, b: Json) => a.path.localeCompare(b.path);
  expect(ours.sort(byPath)).toEqual(tree.sort(byPath));
});

test("a section for an item breaks the lists that we say it breaks", async ({ rb }) => {
  const root = await rb.user("root", { is_superuser: true });
  const request = await rb.change(root, { "a.txt": "a\n" }, { "a.txt": "b\n" });
  const review = await request.review(root, { shipIt: true });
  const { reply } = await root.api.post(`review-requests/${request.id}/reviews/${review.id}/replies/`);
  await request.update({ summary: "A draft" }, { publish: false });
  const { review_request } = await root.api.get(`review-requests/${request.id}/`, { expand: "repository" });
  const items: Record<string, unknown> = {
    "review-requests": request.id,
    reviews: review.id,
    replies: reply.id,
    repositories: review_request.repository.id,
    groups: await rb.group(),
    users: root.username,
    diffs: 1,
  };
  // Listing hosted repositories would take an account with a hosting service.
  const lists = RESOURCES.filter(
    ({ id, itemPattern, methods }) => itemPattern && methods.includes("GET") && id !== "remote_repository",
  );
  const policy = { resources: Object.fromEntries(lists.map(({ id }) => [id, { 0: { block: ["PUT"] } }])) };
  const api = tokenApi(rb, await root.token(policy));
  for (const { path } of lists) {
    const address = path.replace(/([\w-]+)\/\{\}/g, (_, list) => `${list}/${items[list]}`);
    const expected = predict(readPolicy(policyText(policy)), "GET", address);
    expect.soft(outcome(await api.fetch(address)), address).toBe(expected);
  }
});

test("the server has the two gaps that we warn of and work around", async ({ rb }) => {
  const ann = await rb.user("ann");
  const { id } = await rb.change(ann, { "a.txt": "a\n" }, { "a.txt": "b\n" });
  const token = await addToken(ann, "Reader", { resources: { diff: { "*": { block: ["*"] } } } });
  const api = tokenApi(rb, token.token);
  expect(outcome(await api.fetch(`review-requests/${id}/diffs/`))).toBe("blocked");
  expect((await api.get(`review-requests/${id}/`, { expand: "diffs" })).review_request.diffs).toHaveLength(1);

  await ann.api.put(token.links.self.href, { valid: false });
  expect((await api.get("session/")).session.authenticated).toBe(true);
});

test("400 random policies get the server's verdicts and the server's decisions", async ({ rb }) => {
  // A superuser, so that only a policy can be the cause of a 403.
  const root = await rb.user("root", { is_superuser: true });
  // No call finds its item or has the fields to make one, so none changes anything.
  const [named, other] = ["900000001", "900000002"];
  const ids = ["server_info", "webhook", "default_reviewer", "group", "review_group_user"];
  const calls = ids.flatMap((id) => {
    const { path, methods, itemPattern } = findResource(id) as Resource;
    const list = path.replace("{}", other);
    return methods.flatMap((method) => {
      const onItems = itemPattern && method !== "POST" ? [`${list}${named}/`, `${list}${other}/`] : [];
      // The members of a group that is not there are not listed, so their list cannot break.
      const onList = method === "POST" || (method === "GET" && id !== "review_group_user") ? [list] : [];
      return [...onList, ...onItems].map((address) => ({ id, method, address }));
    });
  });

  const owner = await keepingSession(root.api);
  const { api_token } = await owner.post(`users/${root.username}/api-tokens/`, {
    note: "random",
    policy: "{}",
  });
  const holder = await keepingSession(tokenApi(rb, api_token.token));
  const seen: Record<string, number> = { valid: 0, invalid: 0, blocked: 0, answered: 0, broken: 0 };

  for (const [round, text] of fc.sample(samplePolicies(ids, [named]), { seed: 7, numRuns: 400 }).entries()) {
    const { policy } = checkPolicy(text);
    const body = new URLSearchParams({ policy: text });
    const saved = await owner.fetch(api_token.links.self.href, { method: "PUT", body });
    expect(policy !== undefined, `the verdict on ${text}`).toBe(saved.ok);
    seen[policy ? "valid" : "invalid"]++;
    if (!policy) continue;

    // Every call for every policy would take minutes: mostly those that the policy speaks of.
    const telling = calls.filter(({ id }) => policy.sections.has(id));
    const pick = (from: typeof calls, numRuns: number) =>
      from.length > 0 ? fc.sample(fc.constantFrom(...from), { seed: round, numRuns, unbiased: true }) : [];
    for (const { method, address } of new Set([...pick(telling, 3), ...pick(calls, 1)])) {
      const actual = outcome(await holder.fetch(address, { method }));
      expect(predict(policy, method, address), `${method} ${address} under ${text}`).toBe(actual);
      seen[actual]++;
    }
  }
  test.info().annotations.push({ type: "seen", description: JSON.stringify(seen) });
  expect(Math.min(seen.valid, seen.invalid, seen.blocked, seen.answered)).toBeGreaterThan(100);
  expect(seen.broken).toBeGreaterThan(0);
});
