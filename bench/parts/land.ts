// Times `slipway land` against `rbt land` on three commits. Build first, then: npx jiti bench/land.ts [FILES]
// FILES is the size of the repository, 100 by default.
import { startServer } from "../e2e/support/startServer.ts";
import { race } from "./race.ts";

const fileCount = Number(process.argv[2] ?? 100);

function lines(word: string, file: number): string {
  return Array.from({ length: 200 }, (_, at) => `${at % 10 ? "line" : word} ${file}.${at}\n`).join("");
}

const server = await startServer();
try {
  const names = Array.from({ length: fileCount }, (_, at) => `part${at % 100}/file${at}.txt`);
  const repository = await server.gitRepository(
    Object.fromEntries(names.map((name, at) => [name, lines("old", at)])),
  );
  const base = await repository.git("rev-parse", "main");
  await repository.git("checkout", "-b", "topic");
  for (const [at, name] of names.slice(0, 3).entries()) {
    await repository.commit({ [name]: lines("new", at) }, `Mend ${name}`);
  }
  const tip = await repository.git("rev-parse", "topic");
  const user = await server.user("ann", { first_name: "Ann", last_name: "Sample" });
  const request = await server.request(user, { repository, history: true, fields: { commit_id: tip } });
  await request.review(server.admin, { shipIt: true });

  const cases: [title: string, from: string, args: string[]][] = [
    ["A local branch, matched and merged", "topic", []],
    ["A local branch, matched, squashed and pushed", "topic", ["--squash", "--push"]],
    ["A patch with its history", "main", ["-r", String(request.id)]],
  ];
  for (const [title, from, args] of cases) {
    console.log(`\n${title}`);
    await race({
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
  }
} finally {
  await server.stop();
}
