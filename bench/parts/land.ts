import type { Row } from "../report.ts";
import type { Run } from "../run.ts";
import { race } from "./race.ts";

const FILE_COUNT = 100;

function lines(word: string, file: number): string {
  return Array.from({ length: 200 }, (_, at) => `${at % 10 ? "line" : word} ${file}.${at}\n`).join("");
}

/** `slipway land` against `rbt land`, on three commits. */
export async function land(run: Run): Promise<Row[]> {
  const { server } = run.site;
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
  await request.review(server.admin, { shipIt: true });

  const cases: [title: string, from: string, args: string[]][] = [
    ["Land a local branch, merged", "topic", []],
    ["Land a local branch, squashed and pushed", "topic", ["--squash", "--push"]],
    ["Land a patch with its history", "main", ["-r", String(request.id)]],
  ];
  const rows: Row[] = [];
  for (const [title, from, args] of cases) {
    const row = await race(run, {
      title,
      args: ["land", "--server", server.url, "--dest", "main", "--tracking-branch", "origin/main", ...args],
      cwd: repository.workTree,
      user,
      async before() {
        await repository.git("checkout", "-B", "main", base);
        await repository.git("push", "--force");
        await repository.git("branch", "--force", "topic", tip);
        await repository.git("checkout", from);
      },
    });
    rows.push(row);
  }
  return rows;
}
