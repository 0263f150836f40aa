// Times `slipway post` against `rbt post` on three commits with history. Build first, then: npx jiti bench/post.ts
import { startServer } from "../e2e/support/startServer.ts";
import { race } from "./race.ts";

const NAMES = ["gate.txt", "hinge.txt", "latch.txt"];

function lines(word: string): string {
  return Array.from({ length: 200 }, (_, at) => `${at % 10 ? "line" : word} ${at}\n`).join("");
}

const server = await startServer();
try {
  const repository = await server.gitRepository(
    Object.fromEntries(NAMES.map((name) => [name, lines("old")])),
  );
  for (const name of NAMES) await repository.commit({ [name]: lines("new") }, `Mend ${name}\n\nIt was worn.`);
  await race({ args: ["post", "--server", server.url], cwd: repository.workTree, user: await server.user() });
} finally {
  await server.stop();
}
