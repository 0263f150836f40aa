import { type Command, Option } from "commander";
import { type ConnectedServer, type Endpoint, hasStatus, type StatusUpdate } from "../../../api/index.ts";
import { explainUnreadable } from "../../../workflows/explainError.ts";
import { requestOption } from "../review/draftReview.ts";
import { addServerOptions, parseWholeNumber, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import { type Span, styled } from "../shared/styledText.ts";
import { readReviewFile, withPublishedReview } from "../statusUpdate/reviewFile.ts";

export { reportFailure } from "../shared/runCommand.ts";

interface CheckOptions extends SharedOptions {
  reviewRequestId: number;
  statusUpdateId?: number;
  serviceId?: string;
  state?: string;
  summary?: string;
  description?: string;
  url?: string;
  urlText?: string;
  timeout?: number;
  changeId?: number;
  review?: string;
}

type Context = CommandContext<CheckOptions>;

const JSON_KEYS = [
  "description",
  "extra_data",
  "id",
  "service_id",
  "state",
  "summary",
  "timeout",
  "url",
  "url_text",
];

const STATES: Record<StatusUpdate["state"], Span> = {
  pending: styled("warning", "Pending"),
  "done-success": styled("good", "Succeeded"),
  "done-failure": styled("bad", "Failed"),
  error: styled("bad", "Error"),
  "timed-out": styled("bad", "Timed out"),
  cancelled: styled("muted", "Cancelled"),
  "not-yet-run": styled("muted", "Waiting to run"),
};

function checksOf(server: ConnectedServer, { reviewRequestId }: CheckOptions): Endpoint<StatusUpdate[]> {
  return server.at("review_request_status_updates", { review_request_id: reviewRequestId });
}

function explainMissing({ reviewRequestId, statusUpdateId }: CheckOptions): (error: unknown) => never {
  return (error) => {
    if (!hasStatus(error, 404)) throw error;
    if (statusUpdateId === undefined) return explainUnreadable(reviewRequestId)(error);
    throw new Error(`Review request #${reviewRequestId} has no status update ${statusUpdateId}.`);
  };
}

function report({ terminal, json }: Context, checks: StatusUpdate[]): void {
  // rbt leaves out the keys that are empty.
  const isFilled = (value: unknown): boolean => Boolean(value) && JSON.stringify(value) !== "{}";
  json.status_updates = checks.map((check) =>
    Object.fromEntries(
      Object.entries(check).filter(([key, value]) => JSON_KEYS.includes(key) && isFilled(value)),
    ),
  );
  const rows = checks.map(({ id, service_id, state, summary, description }) => [
    styled("muted", id),
    service_id,
    STATES[state] ?? state,
    description ? `${summary}: ${description}` : summary,
  ]);
  if (rows.length === 0) terminal.note("There are no status updates.");
  else terminal.table(rows, { headings: ["ID", "Service ID", "State", "Summary"], cutColumn: 3 });
}

async function get(context: Context): Promise<void> {
  const { options } = context;
  const checks = checksOf((await context.connect(undefined, undefined, "anonymous")).server, options);
  const id = options.statusUpdateId;
  const loading = id === undefined ? checks.all() : Promise.all([checks.item(id).get()]);
  report(context, await loading.catch(explainMissing(options)));
}

async function set(context: Context): Promise<void> {
  const { options, terminal } = context;
  const {
    statusUpdateId: id,
    serviceId,
    state,
    summary,
    description,
    url,
    urlText,
    timeout,
    changeId,
  } = options;
  if (id === undefined && !(serviceId && summary))
    throw new Error("A new status update needs --service-id and --summary. To change one, pass -s.");
  const review = options.review === undefined ? undefined : await readReviewFile(options.review);

  const { server } = await context.connect();
  const checks = checksOf(server, options);
  const fields = {
    service_id: serviceId,
    state,
    summary,
    description,
    url,
    url_text: urlText,
    timeout,
    change_id: changeId,
  };
  function save(review_id?: number): Promise<StatusUpdate> {
    const form = { ...fields, review_id };
    return id === undefined ? checks.create(form).save() : checks.item(id).update(form);
  }
  const saving = review
    ? withPublishedReview(server, options.reviewRequestId, review, terminal.warn, save)
    : save();
  report(context, [await saving.catch(explainMissing(options))]);
}

async function remove({
  options,
  terminal,
  connect,
}: CommandContext<CheckOptions & { statusUpdateId: number }>): Promise<void> {
  const { server } = await connect();
  await checksOf(server, options).item(options.statusUpdateId).delete().catch(explainMissing(options));
  terminal.say(`Status update ${options.statusUpdateId} has been deleted.`);
}

function subcommand(name: string, description: string, options: Option[]): RbtCommand {
  const command = new RbtCommand(name).addOptions("Status update", [requestOption(), ...options]);
  return addServerOptions(command).description(description);
}

function idOption(description: string): Option {
  return new Option("-s, --status-update-id <id>", description).argParser(parseWholeNumber);
}

export function createCommand(): Command {
  const subcommands = [
    subcommand("get", "list a review request's status updates", [idOption("only this one")])
      .addExamples({ "status-update get -r 42": "list them all" })
      .action(commandAction(get)),
    subcommand("set", "create or change a status update", [
      idOption("change this one; otherwise a new one is made"),
      new Option("--service-id <name>", "the service that reports it"),
      new Option("--summary <text>", "its title"),
      new Option("--description <text>", "a few words on the result"),
      new Option("--state <state>", "its state").choices([
        "pending",
        "done-success",
        "done-failure",
        "error",
      ]),
      new Option("--url <url>", "a page with the details"),
      new Option("--url-text <text>", "the text of that link"),
      new Option("--timeout <seconds>", "how long it may stay pending").argParser(parseWholeNumber),
      new Option("--change-id <id>", "the update of the request that it is for").argParser(parseWholeNumber),
      new Option("--review <file>", "publish the review in this JSON file with it"),
    ])
      .addExamples({
        "status-update set -r 42 --service-id ci --summary Tests": "report that a check began",
        "status-update set -r 42 -s 7 --state done-success": "report that it passed",
      })
      .action(commandAction(set)),
    subcommand("delete", "delete a status update", [idOption("the status update").makeOptionMandatory()])
      .addExamples({ "status-update delete -r 42 -s 7": "delete that one" })
      .action(commandAction(remove)),
  ];
  return new RbtCommand("status-update")
    .description("report or read the checks on a review request")
    .addSubcommands(subcommands)
    .addExamples({
      "status-update set -r 42 --service-id ci --summary Tests": "report that a check began",
      "status-update get -r 42": "list the checks",
    });
}
