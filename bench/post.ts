// Times `slipway post` against `rbt post` on three commits with history. Build first, then: npx jiti bench/post.ts
import { mkdtemp, rm } from "node:fs/promises";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { runAtHome, SLIPWAY } from "../e2e/support/commands.ts";
import { startServer } from "../e2e/support/startServer.ts";
import { pythonTool } from "../e2e/support/tools.ts";

const ROUNDS = 11;

const tools = [
  { name: "rbt", program: await pythonTool("rbt"), args: ["post"], call: /Making HTTP \w+ request/g },
  { name: "slipway", program: process.execPath, args: [SLIPWAY, "post"], call: />>> (?:GET|POST|PUT) /g },
].map((tool) => ({ ...tool, calls: 0, times: [] as number[] }));

const server = await startServer();
const home = await mkdtemp(join(tmpdir(), "slipway-bench-"));
try {
  const lines = (word: string): string =>
    Array.from({ length: 200 }, (_, at) => `${at % 10 ? "line" : word} ${at}\n`).join("");
  const names = ["gate.txt", "hinge.txt", "latch.txt"];
  const repository = await server.gitRepository(
    Object.fromEntries(names.map((name) => [name, lines("old")])),
  );
  for (const name of names) await repository.commit({ [name]: lines("new") }, `Mend ${name}\n\nIt was worn.`);
  const { username, password } = await server.user();

  async function post(tool: (typeof tools)[number], ...extra: string[]): Promise<string> {
    const args = [...tool.args, "--server", server.url, ...extra];
    const { exitCode, stderr } = await runAtHome(home, tool.program, args, { cwd: repository.workTree });
    if (exitCode !== 0) throw new Error(`${tool.name} failed: ${stderr}`);
    return stderr;
  }

  // Each tool signs in and fills its caches first, as it has in daily use.
  for (const tool of tools) {
    await post(tool, "--username", username, "--password", password);
    tool.calls = (await post(tool, "--debug")).match(tool.call)?.length ?? 0;
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const tool of tools) {
      const start = performance.now();
      await post(tool);
      tool.times.push(Math.round(performance.now() - start));
    }
  }

  const medians = tools.map(({ name, calls, times }) => {
    const median = times.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)] ?? 0;
    console.log(`${name}: median ${median} ms (${times[0]} to ${times.at(-1)}), ${calls} calls`);
    return median;
  });
  console.log(`${((medians[0] ?? 0) / (medians[1] ?? 1)).toFixed(2)} times as fast`);
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}`);
} finally {
  await Promise.all([server.stop(), rm(home, { recursive: true })]);
}
