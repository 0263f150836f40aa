// Each preset does its job on the real server, and no more.
import { PRESETS, type PresetId } from "../../src/domain/policy/presets.ts";
import { test as landTest } from "../land/project.ts";
import { expect, PNG, type TestServer, test, uniqueName } from "../support/index.ts";
import { keepingSession, tokenApi, tokensOf } from "./tokens.ts";

/** The resources on which the server's own code lets a preset use each method. */
async function callsAllowed(rb: TestServer, preset: PresetId): Promise<Record<string, string[]>> {
  return rb.python(
    `
    from reviewboard.webapi.resources import resources
    result = {}
    def walk(resource):
        for method in resource.allowed_methods if resource.api_token_access_allowed else []:
            if resource.is_resource_method_allowed(args.get("resources", {}), method, None):
                result[method] = sorted({*result.get(method, []), resource.policy_id})
        for child in [*resource.list_child_resources, *resource.item_child_resources]:
            walk(child)
    walk(resources.root)`,
    PRESETS[preset].policy,
  );
}

test("the server lets each preset write only where it is meant to", async ({ rb }) => {
  const writes = async (preset: PresetId) => ({ ...(await callsAllowed(rb, preset)), GET: undefined });
  expect(await writes("readOnly")).toEqual({});
  expect(await writes("wall")).toEqual({ DELETE: ["session"] });
  expect(await writes("checks")).toEqual({
    POST: ["status_update"],
    PUT: ["status_update"],
    DELETE: ["session"],
  });
  expect(await writes("land")).toEqual({ PUT: ["review_request"], DELETE: ["session"] });
  expect(await writes("post")).toEqual({
    POST: [
      "commit_validation",
      "diff",
      "diff_file_attachment",
      "diff_validation",
      "draft_commit",
      "draft_diff",
      "review_request",
      "review_request_draft",
    ],
    PUT: ["draft_diff", "review_request_draft"],
    DELETE: ["review_request_draft", "session"],
  });
  expect((await callsAllowed(rb, "readOnly")).GET).toEqual((await callsAllowed(rb, "full")).GET);
});

test("a token of each preset is refused all that is not its job", async ({ rb }) => {
  // A superuser, so that only a policy can be the cause of a 403.
  const root = await rb.user("root", { is_superuser: true });
  // There is no such request, so a call that gets past the policy changes nothing.
  const request = "review-requests/900000001/";
  const calls = {
    readDiffs: ["GET", `${request}diffs/`],
    readWebhooks: ["GET", "webhooks/"],
    check: ["POST", `${request}status-updates/`],
    editDraft: ["PUT", `${request}draft/`],
    close: ["PUT", request],
    review: ["POST", `${request}reviews/`],
    delete: ["DELETE", request],
    administer: ["POST", "repositories/"],
    manageTokens: ["GET", `users/${root.username}/api-tokens/`],
  };
  const allowed: Record<string, string[]> = {};
  for (const [id, { policy }] of Object.entries(PRESETS)) {
    const api = await keepingSession(tokenApi(rb, await root.token(policy)));
    allowed[id] = [];
    for (const [name, [method, path]] of Object.entries(calls)) {
      if ((await api.fetch(path, { method })).status !== 403) allowed[id].push(name);
    }
  }
  expect(allowed).toEqual({
    full: Object.keys(calls).filter((name) => name !== "manageTokens"),
    readOnly: ["readDiffs", "readWebhooks"],
    wall: [],
    checks: ["readDiffs", "check"],
    post: ["readDiffs", "editDraft"],
    land: ["readDiffs", "close"],
  });
});

test("CI checks follows links to a change's files, and reports on it", async ({ rb }) => {
  const ann = await rb.user("ann");
  const { id } = await rb.change(ann, { "gate.txt": "dry\n" }, { "gate.txt": "oiled\n" });
  const api = tokenApi(rb, await ann.token(PRESETS.checks.policy));
  const text = async (href: string, accept: string) =>
    (await api.fetch(href, { headers: { accept } })).text();

  const { links } = (await api.get(`${(await api.get("")).links.review_requests.href}${id}/`)).review_request;
  expect((await api.get(links.repository.href)).repository.tool).toBe("Git");
  const [diff] = (await api.get(links.diffs.href)).diffs;
  expect(await text(diff.links.self.href, "text/x-patch")).toContain("+oiled");
  const [file] = (await api.get(diff.links.files.href)).files;
  expect(await text(file.links.patched_file.href, "text/plain")).toBe("oiled\n");

  const { status_update } = await api.post(links.status_updates.href, { service_id: "ci", summary: "Tests" });
  await api.put(status_update.links.self.href, { state: "done-success" });
  expect((await ann.api.get(links.status_updates.href)).status_updates).toMatchObject([
    { state: "done-success" },
  ]);
});

test("Post only publishes and updates a change, with slipway and with rbt", async ({ rb, slipway, rbt }) => {
  const ann = await rb.user("ann");
  const repository = await rb.gitRepository({ "gate.txt": "dry\n" });
  await repository.git("checkout", "--track", "-b", "topic", "origin/main");
  const signIn = ["--server", rb.url, "--api-token", await ann.token(PRESETS.post.policy)];
  const post = async (program: typeof slipway, ...args: string[]) => {
    const result = await program(["post", "--json", "--publish", ...signIn, ...args], {
      cwd: repository.workTree,
    });
    expect(result.exitCode, result.stdout + result.stderr).toBe(0);
    const { review_request_id, warnings = [] } = JSON.parse(result.stdout);
    expect(warnings).toEqual([]);
    return (await ann.api.get(`review-requests/${review_request_id}/`, { expand: "diffs" })).review_request;
  };
  const reviewers = ["--target-people", rb.admin.username, "--target-groups", await rb.group()];

  await repository.commit({ "gate.txt": "oiled\n", "gate.png": PNG }, "Oil the gate\n\nIt squeaked.");
  const first = await post(slipway, ...reviewers);
  expect(first).toMatchObject({ summary: "Oil the gate", public: true, created_with_history: true });
  await repository.commit({ "gate.txt": "greased\n" }, "Grease it");
  expect(await post(slipway, "-r", String(first.id))).toMatchObject({ id: first.id, diffs: [{}, {}] });
  for (const [program, mode] of [
    [slipway, "--squash"],
    [rbt, "--squash"],
    [rbt, "--with-history"],
  ] as const) {
    const summary = uniqueName("Paint");
    await repository.commit({ "gate.txt": `${summary}\n` });
    const posted = await post(
      program,
      mode,
      "--summary",
      summary,
      "--repository",
      repository.name,
      ...reviewers,
    );
    expect(posted).toMatchObject({ summary, public: true, diffs: [{}] });
  }
});

landTest(
  "Land lands a change with a binary file from the server, and closes it",
  async ({ project: create }) => {
    const project = await create({ "gate.txt": "dry\n" });
    await project.branch("topic", { "gate.txt": "oiled\n" }, { "gate.png": PNG });
    const id = await project.posted("slipway");
    const tree = await project.git("rev-parse", "topic^{tree}");
    await project.git("checkout", "main");
    await project.git("branch", "--delete", "--force", "topic");
    await project.git("reflog", "expire", "--expire=now", "--all");
    await project.git("gc", "--prune=now");

    const token = await project.ann.token(PRESETS.land.policy);
    const landed = await project.land(["-r", id, "--push", "--close", "--api-token", token]);
    expect([landed.exitCode, landed.stderr]).toEqual([0, ""]);
    expect(await project.atOrigin("rev-parse", "main^{tree}")).toBe(tree);
    expect((await project.ann.api.get(`review-requests/${id}/`)).review_request.status).toBe("submitted");
    expect((await tokensOf(project.ann)).at(-1).last_used).not.toBeNull();
  },
);

test("Wall runs a wall of a private group and a repository", async ({ page, rb }) => {
  const ann = await rb.user("ann");
  const group = await rb.group("core", [ann], { invite_only: true });
  const repository = await rb.gitRepository();
  await repository.commit({ "gate.txt": "oiled\n" });
  await rb.request(ann, { repository, summary: "Oil the gate", groups: [group] });
  const refused: string[] = [];
  page.on("response", (response) => response.status() === 403 && refused.push(response.url()));

  await page.goto(
    `/kiosk?group=${group}&repository=${repository.id}#token=${await ann.token(PRESETS.wall.policy)}`,
  );
  await expect(page.getByRole("region", { name: "Needs review" })).toContainText("Oil the gate");
  await expect(page.getByRole("heading", { name: repository.name })).toBeVisible();
  expect(refused).toEqual([]);
});
