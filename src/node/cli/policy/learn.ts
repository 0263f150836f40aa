// `slipway policy learn`. Only the policy goes to standard output, so that it can be redirected.

import { writeFile } from "node:fs/promises";
import { Command } from "commander";
import { CallLog } from "../../../domain/policy/calls/callLog.ts";
import { policyFor } from "../../../domain/policy/calls/grants.ts";
import { type CallReport, describeUnreadable, reportCalls } from "../../../domain/policy/calls/report.ts";
import { listInWords } from "../../../domain/policy/words.ts";
import { plural } from "../../../domain/text/plural.ts";
import { portOption, requiredServerOption, siteAddress, stopSignal, whenAborted } from "../appCommand.ts";
import { terminalLine } from "../terminalText.ts";
import { addCallOptions, type CallOptions, reportCallFiles } from "./callFiles.ts";

interface LearnOptions extends CallOptions {
  server?: string;
  port: number;
  parents: boolean;
  output?: string;
  saveCalls?: string;
}

const HELP = `
Examples:
  slipway policy learn --server https://reviews.example.com --output policy.json
  slipway policy learn --calls access.log.gz --client 192.0.2.10 > policy.json

Exits 0 if the policy allows every call; 1 if it cannot, or if there were no calls; 2 for a mistake in the
command line.`;

function say(line: string): void {
  console.error(terminalLine(line));
}

/** A run can be hard to repeat, so a file that cannot be written does not stop the rest. */
async function save(path: string, text: string): Promise<boolean> {
  try {
    await writeFile(path, text);
    say(`Wrote ${path}.`);
    return true;
  } catch (error) {
    say(`Could not write ${path} (${(error as NodeJS.ErrnoException).code}).`);
    process.exitCode = 1;
    return false;
  }
}

async function watchScript(site: URL, { port, saveCalls }: LearnOptions): Promise<CallReport> {
  const { startStandIn } = await import("../../server/standIn.ts");
  const log = new CallLog();
  const lines = new Set<string>();
  const standIn = await startStandIn(site, port, (call) => {
    const tally = log.add(call);
    if (!tally) return;
    const line = `${call.method.padEnd(6)} ${call.path} ${call.status}`;
    lines.add(`${line}\n`);
    say(`${line}  ${tally.resource?.id ?? ""}`.trimEnd());
    if (call.status !== 502) return;
    say("warning: The server did not answer that call, so the script may not have run to its end.");
    process.exitCode = 1;
  });
  const stop = stopSignal();
  say(`Slipway is at ${standIn.url}`);
  say(`Run your script against that address in place of ${site.href}. Ctrl-C then gives its policy.`);
  await whenAborted(stop);
  await standIn.close();
  if (log.byClient.size === 0) throw new Error(`No API call came to ${standIn.url}, so there is no policy.`);
  if (saveCalls) await save(saveCalls, [...lines].join(""));
  return reportCalls(log);
}

async function learn(options: LearnOptions, command: Command): Promise<void> {
  const { server, calls, client, parents, output, saveCalls } = options;
  if (calls && (saveCalls || command.getOptionValueSource("server") === "cli"))
    command.error("error: --calls cannot be used with --server or --save-calls.");
  if (!calls && client !== undefined) command.error("error: --client needs --calls.");
  if (!calls && !server) command.error("error: give --server to watch a script, or --calls to read a file.");
  const report = calls
    ? await reportCallFiles(options)
    : await watchScript(siteAddress(server ?? ""), options);

  if (report.unreadable.count > 0) say(`warning: ${describeUnreadable(report.unreadable)}`);
  if (report.clientCount > 1)
    say(`warning: The calls are from ${plural(report.clientCount, "client")}. --client selects one.`);
  for (const { method, path, warning, isLearnable } of report.rows) {
    if (warning) say(`${isLearnable ? "warning" : "left out"}: ${method} ${path}: ${warning}`);
    if (!isLearnable) process.exitCode = 1;
  }
  const grants = report.needed.filter(({ isParent }) => parents || !isParent);
  say(`Learned ${plural(grants.length, "grant")} from ${plural(report.count, "call")}.`);
  const added = grants.flatMap(({ isParent, resource }) => (isParent ? resource : []));
  if (added.length > 0) say(`Readable only as parents: ${listInWords(added)}. --no-parents leaves them out.`);
  const text = policyFor(grants);
  if (!(output && (await save(output, text)))) process.stdout.write(text);
}

export function learnCommand(): Command {
  const command = new Command("learn")
    .description("write the smallest policy that allows what a script does")
    .addOption(
      requiredServerOption("stand in for this server while the script runs").makeOptionMandatory(false),
    )
    .addOption(portOption("the stand-in's port").default(0, "any free one"))
    .option("--save-calls <file>", "also write the calls that it saw, for `policy check --calls`");
  return addCallOptions(command)
    .option("--no-parents", "do not allow reading the resources above the ones that were called")
    .option("-o, --output <file>", "write the policy to a file")
    .addHelpText("after", HELP)
    .action(learn);
}
