import type { GitRepository, TestRequest, TestServer, TestUser } from "../../e2e/support/index.ts";

const FILE_COUNT = 100;

function lines(word: string, file: number): string {
  return Array.from({ length: 200 }, (_, at) => `${at % 10 ? "line" : word} ${file}.${at}\n`).join("");
}

export interface ThreeCommits {
  repository: GitRepository;
  /** The commits that `main` and `topic` are at. */
  base: string;
  tip: string;
  user: TestUser;
  request: TestRequest;
}

/** A repository whose branch `topic` has three commits, posted with their history. */
export async function threeCommits(server: TestServer): Promise<ThreeCommits> {
  const names = Array.from({ length: FILE_COUNT }, (_, at) => `part${at}/file${at}.txt`);
  const repository = await server.gitRepository(
    Object.fromEntries(names.map((name, at) => [name, lines("old", at)])),
  );
  const base = await repository.git("rev-parse", "main");
  await repository.git("checkout", "-b", "topic");
  for (const [at, name] of names.slice(0, 3).entries()) {
    await repository.commit({ [name]: lines("new", at) }, `Fix ${name}`);
  }
  const tip = await repository.git("rev-parse", "topic");
  const user = await server.user("ann", { first_name: "Ann", last_name: "Sample" });
  const request = await server.request(user, { repository, history: true, fields: { commit_id: tip } });
  return { repository, base, tip, user, request };
}
