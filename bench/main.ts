// `npm run bench`. docs/performance.md has the method.
import { existsSync } from "node:fs";
import { cpus, loadavg, totalmem } from "node:os";
import { join } from "node:path";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { execa } from "execa";
import { packagePath } from "../src/node/packagePath.ts";
import { type Interface, startInterface, withBrowser } from "./browser/rig.ts";
import { openSite } from "./data/site.ts";
import { land } from "./parts/land.ts";
import { moves } from "./parts/moves.ts";
import { pages } from "./parts/pages.ts";
import { patch } from "./parts/patch.ts";
import { post } from "./parts/post.ts";
import { proxy } from "./parts/proxy.ts";
import { smoothness } from "./parts/smoothness.ts";
import { status } from "./parts/status.ts";
import { wall } from "./parts/wall.ts";
import { tableHead, tableRow } from "./report.ts";
import type { Part, Run } from "./run.ts";
import { SCENES } from "./scenes.ts";

const pageParts = Object.entries(SCENES).map(([name, scene]) => [name, (run: Run) => pages(run, scene)]);
/** In running order. Smoothness comes last, since its typing leaves drafts in the scenes. */
const PARTS: Record<string, Part> = {
  ...Object.fromEntries(pageParts),
  wall,
  post,
  land,
  patch,
  status,
  proxy,
  moves,
  smoothness,
};
/** These run only when they are named. */
const EXTRAS = ["read-ahead-diff", "proxy", "moves", "smoothness"];

interface Options {
  rounds: number;
  latency: number;
  scale: number;
  against?: string;
  alone?: boolean;
  calls?: boolean;
  build: boolean;
}

function wholeNumberFrom(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d{1,4}$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number from ${least} to 9999.`);
    return Number(text);
  };
}

function builtCheckout(folder: string): string {
  if (!["bin/slipway.js", "dist/web", "dist/node"].every((path) => existsSync(join(folder, path))))
    throw new InvalidArgumentError("Give a checkout of Slipway in which `npm run build` has been run.");
  return folder;
}

const command = new Command("npm run bench --")
  .addArgument(
    new Argument("[scenes...]", `by default all but ${EXTRAS.join(", ")}`).choices(Object.keys(PARTS)),
  )
  .option("--rounds <count>", "how many times to take each figure", wholeNumberFrom(1), 3)
  .option("--latency <ms>", "added to each round trip of a page", wholeNumberFrom(0), 0)
  .option("--scale <factor>", "multiplies the size of the site's data", wholeNumberFrom(1), 1)
  .option(
    "--against <checkout>",
    "compare with another build, in place of Review Board and rbt",
    builtCheckout,
  )
  .addOption(new Option("--alone", "measure only Slipway").conflicts("against"))
  .option("--calls", "list each page load's calls, with their times")
  .option("--no-build", "use dist/ as it is")
  .parse();
const { rounds, latency, scale, against, alone, calls, build } = command.opts<Options>();

/** A scene that fails does not cost the run the others. */
async function printTable(run: Run): Promise<void> {
  console.log(tableHead(against ? "The other build" : "Review Board or rbt"));
  for (const [name, part] of Object.entries(PARTS)) {
    if (command.args.length > 0 ? !command.args.includes(name) : EXTRAS.includes(name)) continue;
    try {
      for (const row of await part(run)) console.log(tableRow(row));
    } catch (error) {
      console.error(`The scene ${name} failed:`, error);
      process.exitCode = 1;
      for (const page of run.browser.pages().slice(1)) await page.close();
    }
  }
}

const loadAtStart = loadavg()[0]?.toFixed(1);
if (build)
  for (const part of ["web", "node"]) await execa("npm", ["run", `build:${part}`], { cwd: packagePath() });

const site = await openSite(scale);
const interfaces: Interface[] = [];
try {
  const slipway = await startInterface(site.server.url, latency, packagePath());
  interfaces.push(slipway);
  const peer = alone ? undefined : await startInterface(site.server.url, latency, against);
  if (peer) interfaces.push(peer);
  await withBrowser(site.reader, interfaces, async (browser) => {
    await printTable({
      site,
      browser,
      slipway,
      peer,
      peerCheckout: against,
      rounds,
      verbose: calls === true,
    });
    console.log(
      `\nMedians of ${rounds}, on ${cpus().length} cores of ${cpus()[0]?.model} with ` +
        `${Math.round(totalmem() / 2 ** 30)} GB, Chromium ${browser.browser()?.version()} and Node ${process.version}. ` +
        `The load average was ${loadAtStart} at the start, and the run took ${Math.ceil(process.uptime() / 60)} min.`,
    );
  });
} finally {
  for (const each of interfaces) await each.close();
  await site.server.stop();
}
