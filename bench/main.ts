// `npm run bench`. docs/performance.md has the method.
import { cpus, loadavg, totalmem } from "node:os";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { execa } from "execa";
import { startServer } from "../e2e/support/startServer.ts";
import { packagePath } from "../src/node/packagePath.ts";
import { SCENES } from "./data/scenes.ts";
import { growth } from "./parts/growth.ts";
import { land } from "./parts/land.ts";
import { moves } from "./parts/moves.ts";
import { pages } from "./parts/pages.ts";
import { post } from "./parts/post.ts";
import { proxy } from "./parts/proxy.ts";
import { sizes } from "./parts/sizes.ts";
import { smoothness } from "./parts/smoothness.ts";
import { prepareShow, type Run, type Show } from "./run.ts";
import { withYardstick } from "./yardstick.ts";

// In running order: typing leaves drafts in the scenes, and growth leaves a large database.
const PARTS = { proxy, post, land, pages, moves, smoothness, sizes, growth };

const SITECONFIG = {
  // The scenes at ten times their size are past the usual limit.
  diffviewer_max_diff_size: 0,
  // The server's pages would fetch pictures from another host.
  avatars_enabled: false,
};

function wholeNumber(text: string, least: number): number {
  if (!/^\d{1,4}$/.test(text) || Number(text) < least)
    throw new InvalidArgumentError(`Give a whole number from ${least} to 9999.`);
  return Number(text);
}

const command = new Command("npm run bench --")
  .addArgument(new Argument("[parts...]", "what to measure, by default all").choices(Object.keys(PARTS)))
  .addOption(new Option("--scenes <names...>", "only these scenes").choices(Object.keys(SCENES)))
  .option("--rounds <count>", "how many times to take each figure", (text) => wholeNumber(text, 1), 5)
  .option("--latency <ms>", "only this added latency, in place of 0 and 80", (text) => wholeNumber(text, 0))
  .option("--scale <factor>", "multiplies the scenes' sizes", (text) => wholeNumber(text, 1), 1)
  .parse();
const options = command.opts<{ scenes?: string[]; rounds: number; latency?: number; scale: number }>();

console.log(
  `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
console.log(`Medians of ${options.rounds} rounds. Load average at the start: ${loadavg()[0]?.toFixed(1)}`);
await execa("npm", ["run", "build"], { cwd: packagePath() });

const server = await startServer({ siteconfig: SITECONFIG });
const scenes = Object.entries(SCENES).flatMap(([name, scene]) =>
  (options.scenes?.includes(name) ?? true) ? scene : [],
);
const shows = new Map<number, Show>();
const run: Run = {
  server,
  rounds: options.rounds,
  latencies: options.latency === undefined ? [0, 80] : [options.latency],
  async show(scale = 1) {
    const show = shows.get(scale) ?? (await prepareShow(server, scenes, scale * options.scale));
    shows.set(scale, show);
    return show;
  },
};
try {
  for (const [name, part] of Object.entries(PARTS)) {
    if (command.args.length === 0 || command.args.includes(name)) await withYardstick(() => part(run));
  }
} finally {
  for (const show of shows.values()) await show.close();
  await server.stop();
}
