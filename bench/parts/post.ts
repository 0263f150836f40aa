import type { Row } from "../report.ts";
import type { Run } from "../run.ts";
import { race } from "./race.ts";

const NAMES = ["gate.txt", "hinge.txt", "latch.txt"];

function lines(word: string): string {
  return Array.from({ length: 200 }, (_, at) => `${at % 10 ? "line" : word} ${at}\n`).join("");
}

/** `slipway post` against `rbt post`. */
export async function post(run: Run): Promise<Row[]> {
  const { server } = run.site;
  const repository = await server.gitRepository(
    Object.fromEntries(NAMES.map((name) => [name, lines("old")])),
  );
  for (const name of NAMES) await repository.commit({ [name]: lines("new") }, `Fix ${name}\n\nIt was worn.`);
  const posting = {
    title: "Post three commits with history",
    args: ["post", "--server", server.url],
    cwd: repository.workTree,
    user: await server.user(),
  };
  return [await race(run, posting)];
}
