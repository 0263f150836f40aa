import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { runAtHome, SLIPWAY } from "../../e2e/support/commands.ts";
import { pythonTool } from "../../e2e/support/tools.ts";
import { cost, median, peerTime, speedUp, startTable } from "../report.ts";

const GOAL = 1.5;

export interface Race {
  title: string;
  /** The command and its arguments, the same for both tools. */
  args: string[];
  cwd: string;
  user: { username: string; password: string };
  /** Runs before each command, and is not timed. */
  before?(): Promise<void>;
}

/** Times a command of rbt and of slipway, turn about, and gives its row of the table. */
async function race({ title, args, cwd, user, before }: Race, rounds: number): Promise<string[]> {
  const rbt = await pythonTool("rbt");
  const tools = [
    { name: "rbt", program: rbt, start: [], call: /Making HTTP \w+ request/g },
    { name: "slipway", program: process.execPath, start: [SLIPWAY], call: />>> (?:GET|POST|PUT) /g },
  ].map((tool) => ({ ...tool, calls: 0, times: [] as number[] }));
  const home = await mkdtemp(join(tmpdir(), "slipway-bench-"));
  // Some of rbt's commands start it again, by name.
  const env = { PATH: [dirname(rbt), process.env.PATH].join(delimiter) };

  async function run(
    tool: (typeof tools)[number],
    ...extra: string[]
  ): Promise<{ time: number; log: string }> {
    await before?.();
    const start = performance.now();
    const { exitCode, stderr } = await runAtHome(home, tool.program, [...tool.start, ...args, ...extra], {
      cwd,
      env,
    });
    if (exitCode !== 0) throw new Error(`${tool.name} failed: ${stderr}`);
    return { time: performance.now() - start, log: stderr };
  }

  try {
    // Each tool signs in and fills its caches first, as it has in daily use.
    for (const tool of tools) {
      await run(tool, "--username", user.username, "--password", user.password);
      tool.calls = (await run(tool, "--debug")).log.match(tool.call)?.length ?? 0;
    }
    for (let round = 0; round < rounds; round++) {
      for (const tool of tools) tool.times.push((await run(tool)).time);
    }
  } finally {
    await rm(home, { recursive: true });
  }

  const [theirs = 0, ours = 0] = tools.map(({ times }) => median(times));
  return [
    title,
    peerTime(theirs),
    cost(ours),
    speedUp(theirs, ours, GOAL),
    tools.map(({ calls }) => calls).join(", "),
  ];
}

export async function runRaces(title: string, races: Race[], rounds: number): Promise<void> {
  const row = startTable(`${title}, in ms`, "Case", "rbt", "Slipway", "Ratio (goal)", "Calls in each log");
  for (const each of races) row(...(await race(each, rounds)));
}
