import type { Row } from "../report.ts";
import type { Run } from "../run.ts";
import { race } from "./race.ts";

const OPEN_REQUESTS = 10;

/** `slipway status` against `rbt status`. */
export async function status(run: Run): Promise<Row[]> {
  const { server } = run.site;
  const [user, repository] = await Promise.all([server.user(), server.gitRepository()]);
  await repository.commit({ "README.md": "# Changed\n" });
  for (let made = 0; made < OPEN_REQUESTS; made++)
    await server.request(user, { repository, publish: made > 0 });
  const listing = {
    title: `List ${OPEN_REQUESTS} open requests with status`,
    args: ["status", "--server", server.url],
    cwd: repository.workTree,
    user,
  };
  return [await race(run, listing)];
}
