import type { Row } from "../report.ts";
import type { Run } from "../run.ts";
import { race } from "./race.ts";
import { threeCommits } from "./threeCommits.ts";

/** `slipway patch` against `rbt patch`. */
export async function patch(run: Run): Promise<Row[]> {
  const { server } = run.site;
  const { repository, base, user, request } = await threeCommits(server);
  const cases: [title: string, args: string[]][] = [
    ["Apply a patch of three commits", []],
    ["Apply and commit a patch of three commits", ["--commit-no-edit"]],
  ];
  const rows: Row[] = [];
  for (const [title, args] of cases) {
    const row = await race(run, {
      title,
      args: ["patch", "--server", server.url, ...args, String(request.id)],
      cwd: repository.workTree,
      user,
      async before() {
        await repository.git("checkout", "--force", "-B", "main", base);
      },
    });
    rows.push(row);
  }
  return rows;
}
