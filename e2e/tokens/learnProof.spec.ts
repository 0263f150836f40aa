// A policy that is learned from the real rbt lets it work, and has no grant to spare.
import { mkdtemp } from "node:fs/promises";
import { join } from "node:path";
import { whenServing } from "../support/commands.ts";
import { test as base, expect, type Json, type TestUser } from "../support/index.ts";

interface Job {
  user: TestUser;
  cwd?: string;
  /** Sets up one run, and returns rbt's arguments and a way to tell, without rbt, whether the job got done. */
  prepare(): Promise<{ args: string[]; isDone(): Promise<boolean> }>;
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
  prove(job: Job): Promise<{ needed: string[]; spare: string[]; parents: string[] }>;
}>({
  prove: ({ rb, rbt, slipway, home }, use) =>
    use(async ({ user, cwd, prepare }) => {
      async function attempt(server: string, policy: Json): Promise<{ works: boolean; output: string }> {
        const { args, isDone } = await prepare();
        // A new home each time, or rbt would use the last token's session and its cached answers.
        const fresh = await mkdtemp(join(home, "run-"));
        const env = { HOME: fresh, XDG_CACHE_HOME: fresh };
        const run = await rbt(
          [...args, "--debug", "--server", server, "--api-token", await user.token(policy)],
          { cwd, env },
        );
        return { works: run.exitCode === 0 && (await isDone()), output: run.stdout + run.stderr };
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
      for (const policy of [withParents, exact]) {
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
      return {
        needed,
        spare,
        parents: grantsOf(withParents).filter((grant) => !grantsOf(exact).includes(grant)),
      };
    }),
});

test("rbt post", async ({ rb, prove }) => {
  const user = await rb.user("ann");
  const repository = await rb.gitRepository({ "gate.txt": "dry\n" });
  let runs = 0;
  const proof = await prove({
    user,
    cwd: repository.workTree,
    async prepare() {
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
    },
  });
  expect(proof).toEqual({ needed: [], spare: [], parents: [] });
});

test("rbt patch", async ({ rb, prove }) => {
  const user = await rb.user("ann");
  const repository = await rb.gitRepository({ "gate.txt": "dry\n" });
  await repository.commit({ "gate.txt": "oiled\n" });
  const { id } = await rb.request(user, { repository });
  const proof = await prove({
    user,
    cwd: repository.workTree,
    async prepare() {
      await repository.git("reset", "--hard", "origin/main");
      return {
        args: ["patch", String(id)],
        isDone: async () => (await repository.git("diff", "HEAD")).includes("+oiled"),
      };
    },
  });
  expect(proof).toEqual({ needed: [], spare: [], parents: [] });
});

test("rbt status-update", async ({ rb, prove }) => {
  const user = await rb.user("ann");
  const { id } = await rb.request(user);
  let runs = 0;
  const proof = await prove({
    user,
    async prepare() {
      const service = `tests-${++runs}`;
      return {
        args: ["status-update", "set", "-r", String(id), "--service-id", service, "--summary", "Tests"],
        async isDone() {
          const { status_updates } = await user.api.get(`review-requests/${id}/status-updates/`);
          return status_updates.some((each: Json) => each.service_id === service);
        },
      };
    },
  });
  expect(proof).toEqual({
    needed: ["GET root", "GET status_update", "POST status_update"],
    spare: [],
    parents: ["GET review_request"],
  });
});
