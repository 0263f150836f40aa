import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { runAtHome, SLIPWAY } from "../../e2e/support/commands.ts";
import { pythonTool } from "../../e2e/support/tools.ts";
import { compare, type Row, type Sample } from "../report.ts";
import { type Run, serverSeconds, takingTurns } from "../run.ts";

const GOAL = { speed: 1.5 };

export interface Race {
  title: string;
  /** The command and its arguments, the same for both tools. */
  args: string[];
  cwd: string;
  user: { username: string; password: string };
  /** Runs before each command, and is not timed. */
  before?(): Promise<void>;
}

interface Tool {
  command: [program: string, ...args: string[]];
  /** Matches each call in its `--debug` log. */
  callPattern: RegExp;
  calls: number;
  samples: Sample[];
}

function slipwayTool(script: string): Tool {
  return {
    command: [process.execPath, script],
    callPattern: />>> (?:GET|POST|PUT) /g,
    calls: 0,
    samples: [],
  };
}

/** Times a command of Slipway's beside rbt's, or beside another build's, taking turns. */
export async function race(run: Run, { title, args, cwd, user, before }: Race): Promise<Row> {
  const rbt = await pythonTool("rbt");
  const ours = slipwayTool(SLIPWAY);
  const theirs: Tool = run.peerCheckout
    ? slipwayTool(resolve(run.peerCheckout, "bin/slipway.js"))
    : { command: [rbt], callPattern: /Making HTTP \w+ request/g, calls: 0, samples: [] };
  const tools = run.peer ? [theirs, ours] : [ours];
  const home = await mkdtemp(join(tmpdir(), "slipway-bench-"));
  // Some of rbt's commands start it again, by name.
  const options = { cwd, env: { PATH: [dirname(rbt), process.env.PATH].join(delimiter) } };

  async function runTool({ command, calls }: Tool, ...extra: string[]): Promise<Sample & { log: string }> {
    const [program, ...start] = command;
    // rbt takes whatever follows an argument as an argument too.
    const words = [...start, ...args.toSpliced(1, 0, ...extra)];
    await before?.();
    const secondsBefore = await serverSeconds(run.site);
    const startedAt = performance.now();
    const { exitCode, stderr } = await runAtHome(home, program, words, options);
    const milliseconds = performance.now() - startedAt;
    if (exitCode !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
    return {
      milliseconds,
      serverSeconds: (await serverSeconds(run.site)) - secondsBefore,
      calls,
      log: stderr,
    };
  }

  try {
    // Each tool signs in and fills its caches first, as it has in daily use.
    for (const tool of tools) {
      await runTool(tool, "--username", user.username, "--password", user.password);
      tool.calls = (await runTool(tool, "--debug")).log.match(tool.callPattern)?.length ?? 0;
    }
    for (let round = 0; round < run.rounds; round++) {
      for (const tool of takingTurns(tools, round)) tool.samples.push(await runTool(tool));
    }
  } finally {
    await rm(home, { recursive: true });
  }
  return compare(title, ours.samples, theirs.samples, run.peerCheckout ? undefined : GOAL);
}
