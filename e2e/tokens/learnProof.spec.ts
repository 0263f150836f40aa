// A policy that is learned from the real rbt lets it work, and has no grant to spare.
import { mkdtemp } from "node:fs/promises";
import { join } from "node:path";
import { whenServing } from "../support/commands.ts";
import { test as base, expect, type Json, type TestUser } from "../support/index.ts";

/** Sets up one run of rbt. `isDone` tells, without rbt, whether the run did its job. */
type Step = () => Promise<{ args: string[]; operands?: string[]; isDone(): Promise<boolean> }>;

interface Script {
  user: TestUser;
  cwd?: string;
  steps: Step[];
}

/** Such as "POST status_update". */
function grantsOf({ resources }: Json): string[] {
  return Object.entries<Json>(resources).flatMap(([id, sections]) =>
    (sections["*"]?.allow ?? []).flatMap((method: string) =>
      /HEAD|OPTIONS/.test(method) ? [] : `${method} ${id}`,
    ),
  );
}

function without(policy: Json, grant: string): Json {
  const [method, id] = grant.split(" ");
  const allow = policy.resources[id]["*"].allow.filter((each: string) => each !== method);
  return { resources: { ...policy.resources, [id]: { "*": { allow } } } };
}

const test = base.extend<{
  prove(script: Script): Promise<{ needed: string[]; spare: string[]; parents: string[] }>;
}>({
  prove: ({ rb, rbt, slipway, home }, use) =>
    use(async ({ user, cwd, steps }) => {
      /** Stops at the first step that fails, as rbt stops at the first refusal, so most attempts are short. */
      async function attempt(server: string, policy: Json): Promise<{ works: boolean; output: string }> {
        // A new home each time, or rbt would use the last token's session and its cached answers.
        const fresh = await mkdtemp(join(home, "run-"));
        const options = { cwd, env: { HOME: fresh, XDG_CACHE_HOME: fresh } };
        const signIn = ["--debug", "--server", server, "--api-token", await user.token(policy)];
        let output = "";
        for (const step of steps) {
          const { args, operands = [], isDone } = await step();
          const run = await rbt([...args, ...signIn, ...operands], options);
          output += run.stdout + run.stderr;
          if (run.exitCode !== 0 || !(await isDone())) return { works: false, output };
        }
        return { works: true, output };
      }

      const standIn = await whenServing(
        slipway(["policy", "learn", "--server", rb.url, "--save-calls", "calls.txt"]),
      );
      const watched = await attempt(standIn.url, {});
      expect(watched.works, watched.output).toBe(true);
      expect(watched.output).not.toContain(`${rb.url}api/`);
      await standIn.stop();
      const withParents = JSON.parse((await standIn.process).stdout);
      const exact = JSON.parse(
        (await slipway(["policy", "learn", "--calls", "calls.txt", "--no-parents"])).stdout,
      );
      const parents = grantsOf(withParents).filter((grant) => !grantsOf(exact).includes(grant));
      for (const policy of parents.length > 0 ? [withParents, exact] : [exact]) {
        const { works, output } = await attempt(rb.url, policy);
        expect(works, output).toBe(true);
      }

      const [needed, spare]: string[][] = [[], []];
      for (const grant of grantsOf(exact)) {
        const { works, output } = await attempt(rb.url, without(exact, grant));
        // The policy stopped it, and not something that an earlier run left behind.
        expect(output, grant).toContain("API Error 101 (HTTP code 403)");
        (works ? spare : needed).push(grant);
      }
      return { needed, spare, parents };
    }),
});

test("rbt post", async ({ rb, prove }) => {
  const user = await rb.user("ann");
  const repository = await rb.gitRepository({ "gate.txt": "dry\n" });
  let runs = 0;
  const step: Step = async () => {
    // The server takes a commit only once.
    const summary = `Oil the gate ${++runs}`;
    await repository.git("reset", "--hard", "origin/main");
    await repository.commit({ "gate.txt": "oiled\n" }, `${summary}\n\nIt squeaked.`);
    return {
      args: ["post", "--publish", "--repository", repository.name, "--target-people", rb.admin.username],
      async isDone() {
        const { review_requests } = await user.api.get("review-requests/", {
          repository: repository.id,
          expand: "diffs",
        });
        return review_requests.some(
          (each: Json) => each.summary === summary && each.public && each.diffs.length === 1,
        );
      },
    };
  };
  const proof = await prove({ user, cwd: repository.workTree, steps: [step] });
  expect(proof).toEqual({
    needed: [
      "GET root",
      "GET review_request",
      "POST review_request",
      "GET review_request_draft",
      "POST review_request_draft",
      "PUT review_request_draft",
      "GET draft_diff",
      "POST draft_diff",
      "PUT draft_diff",
      "GET draft_commit",
      "POST draft_commit",
      "GET draft_file_diff",
      "GET repository",
      "GET repository_info",
      "GET commit_validation",
      "POST commit_validation",
    ],
    spare: [],
    parents: ["GET validation"],
  });
});

// rbt always asks for a draft, and goes on if it is refused. Only a request that has one shows that grant's use.
test("rbt patch, of a draft diff and of a published one", async ({ rb, prove }) => {
  const user = await rb.user("ann");
  const repository = await rb.gitRepository({ "gate.txt": "dry\n" });
  await repository.commit({ "gate.txt": "oiled\n" });
  const [published, drafted] = [
    await rb.request(user, { repository }),
    await rb.request(user, { repository }),
  ];
  await repository.commit({ "gate.txt": "greased\n" });
  await user.api.post(`review-requests/${drafted.id}/diffs/`, { path: new Blob([await repository.diff()]) });
  const patch =
    (id: number, line: string): Step =>
    async () => {
      await repository.git("reset", "--hard", "origin/main");
      const isDone = async () => (await repository.git("diff", "HEAD")).includes(`+${line}`);
      return { args: ["patch"], operands: [String(id)], isDone };
    };
  const steps = [patch(drafted.id, "greased"), patch(published.id, "oiled")];
  expect(await prove({ user, cwd: repository.workTree, steps })).toEqual({
    needed: [
      "root",
      "review_request",
      "review_request_draft",
      "draft_diff",
      "draft_file_diff",
      "diff",
      "file_diff",
      "repository",
      "repository_info",
    ].map((id) => `GET ${id}`),
    spare: [],
    parents: [],
  });
});

test("rbt status-update", async ({ rb, prove }) => {
  const user = await rb.user("ann");
  const { id } = await rb.request(user);
  let runs = 0;
  const step: Step = async () => {
    const service = `tests-${++runs}`;
    return {
      args: ["status-update", "set", "-r", String(id), "--service-id", service, "--summary", "Tests"],
      async isDone() {
        const { status_updates } = await user.api.get(`review-requests/${id}/status-updates/`);
        return status_updates.some((each: Json) => each.service_id === service);
      },
    };
  };
  const proof = await prove({ user, steps: [step] });
  expect(proof).toEqual({
    needed: ["GET root", "GET status_update", "POST status_update"],
    spare: [],
    parents: ["GET review_request"],
  });
});
