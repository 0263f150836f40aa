import type { Row } from "../report.ts";
import type { Run } from "../run.ts";
import { race } from "./race.ts";
import { threeCommits } from "./threeCommits.ts";

/** `slipway land` against `rbt land`, on three commits. */
export async function land(run: Run): Promise<Row[]> {
  const { server } = run.site;
  const { repository, base, tip, user, request } = await threeCommits(server);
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
