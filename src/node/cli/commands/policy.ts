import { Command } from "commander";
import { findResource, METHODS } from "../../../domain/policy/catalogue.ts";
import { checkPolicy } from "../../../domain/policy/check.ts";
import { unknownResourceMessage } from "../../../domain/policy/errors.ts";
import { readTextFile } from "../../config/readTextFile.ts";
import { addCallOptions, type CallOptions, reportCallFiles } from "../policy/callFiles.ts";
import { toCallsResult } from "../policy/callsResult.ts";
import { learnCommand } from "../policy/learn.ts";
import { type Question, toLines, toResult } from "../policy/result.ts";
import { reportFailure as reportUsageError } from "../shared/runCommand.ts";
import { terminalJson, terminalLine } from "../terminalText.ts";

interface CheckOptions extends CallOptions {
  strict?: boolean;
  json?: boolean;
  method?: string;
  resource?: string;
  item?: string;
}

const EXAMPLES = `
Examples:
  slipway policy check policy.json --strict
  slipway policy check policy.json --method PUT --resource review_request --item 42
  slipway policy check policy.json --calls access.log.gz --client 192.0.2.10`;

const EXIT_CODES = `
Exits 0 if the server would accept the policy and allow the calls, if any are given; 1 if not, or if a
file cannot be read; 2 for a mistake in the command line.`;

/** Reads --method, --resource and --item. A typo is a usage error, so that scripts cannot mistake it for "blocked". */
function readQuestion(options: CheckOptions, command: Command): Question | undefined {
  const { item } = options;
  if ((options.method ?? options.resource ?? item) === undefined) return undefined;
  if (options.method === undefined || options.resource === undefined) {
    command.error("error: a question needs both --method and --resource.");
  }
  const method = METHODS.find((name) => name === options.method?.toUpperCase());
  if (!method) command.error(`error: --method is one of ${METHODS.join(", ")}.`);
  const resource = findResource(options.resource);
  if (!resource) command.error(`error: ${unknownResourceMessage(options.resource)}`);
  if (item !== undefined && !resource.itemPattern?.test(item)) {
    command.error(`error: ${resource.id} can have no item called "${item}".`);
  }
  return { method, resource, item };
}

async function check(path: string, options: CheckOptions, command: Command): Promise<void> {
  const question = readQuestion(options, command);
  if (options.client !== undefined && !options.calls) command.error("error: --client needs --calls.");
  if (path === "-" && options.calls?.includes("-"))
    command.error("error: the policy and the calls cannot both come from standard input.");
  const text = await readTextFile(path, (warning) => console.error(terminalLine(warning)));
  const file = path === "-" ? "<stdin>" : path;
  const report = checkPolicy(text);
  // That warning guesses at what a client might call. The calls say what this one does.
  if (options.calls) report.problems = report.problems.filter(({ code }) => code !== "blocked-parent");
  const calls =
    report.policy && options.calls && toCallsResult(await reportCallFiles(options, report.policy));
  const result = toResult(file, text, report, question, options.strict === true, calls);
  console.log(options.json ? terminalJson(result) : toLines(result).map(terminalLine).join("\n"));
  process.exitCode = result.status === "success" ? 0 : 1;
}

export function createCommand(): Command {
  const policy = new Command("policy").description("work with the policies of API tokens");
  addCallOptions(policy.command("check"))
    .description("find the errors and pitfalls in a policy, or ask whether it allows some calls")
    .argument("<file>", "the policy, as JSON; - reads standard input")
    .option("--strict", "fail on warnings, unused grants and unreadable lines too")
    .option("--json", "print the result as JSON")
    .option("--method <method>", `the call's method: ${METHODS.join(", ")}`)
    .option("--resource <id>", "the call's resource, by its policy ID")
    .option("--item <item>", "the call's item, as in its address; without it, the list")
    .addHelpText("after", EXIT_CODES)
    .addHelpText("after", EXAMPLES)
    .action(check);
  return policy
    .addCommand(learnCommand())
    .addHelpText(
      "after",
      `${EXAMPLES}\n  slipway policy learn --server https://reviews.example.com --output policy.json`,
    );
}

export function reportFailure(error: unknown, args: string[]): number | undefined {
  const usageCode = reportUsageError(error, args);
  if (usageCode !== undefined || !args.includes("--json")) return usageCode;
  console.log(terminalJson({ status: "failed", errors: [(error as Error).message] }));
  return 1;
}
