import { type Command, Option } from "commander";
import { ClientError } from "../../../api/index.ts";
import { findRepository } from "../../../workflows/findRepository.ts";
import { addSharedOptions, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { perforceAndTfsOptions } from "../shared/rbtoolsOptions.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import { styled } from "../shared/styledText.ts";
import { formatFields } from "../status/format.ts";
import { loadMyRequests, type MyRequest } from "../status/myRequests.ts";

export { reportFailure } from "../shared/runCommand.ts";

interface StatusOptions extends SharedOptions {
  all?: boolean;
  format?: string;
  z?: boolean;
}

type Context = CommandContext<StatusOptions>;

const LOCAL_NAMES = [
  { field: "branch", heading: "Branch" },
  { field: "bookmark", heading: "Bookmark" },
] as const;

async function loadRequests({ options, terminal, openWorkTree, connect }: Context): Promise<MyRequest[]> {
  const needsWorkTree = !options.all && options.repository === undefined;
  const workTree = needsWorkTree
    ? await openWorkTree().catch((error: Error) => {
        throw new Error(`${error.message}\nPass --all for your requests in every repository.`);
      })
    : undefined;
  const [{ server, username }, info] = await Promise.all([connect(workTree), workTree?.describe()]);
  const found = options.all
    ? undefined
    : await findRepository(server, info, options.repository).catch((error: Error) => {
        if (error instanceof ClientError) throw error;
        terminal.warn(`${error.message} These are your requests in every repository.`);
      });
  return loadMyRequests(server, username, found?.repository.id);
}

async function status(context: Context): Promise<void> {
  const { options, terminal, json } = context;
  const requests = await loadRequests(context);
  const inUse = LOCAL_NAMES.filter(({ field }) => requests.some(({ fields }) => fields[field]));

  json.review_requests = requests.map(({ fields }) => {
    const { id, url, branch: _branch, bookmark: _bookmark, ...others } = fields;
    const names = Object.fromEntries(inUse.map(({ field }) => [field, fields[field]]));
    return { review_request_id: id, review_request_url: url, ...others, ...names };
  });
  if (options.format) {
    for (const { fields } of requests)
      terminal.data(formatFields(options.format, fields) + (options.z ? "\0" : "\n"));
  } else if (requests.length === 0) {
    terminal.say("No review requests found.");
  } else {
    const rows = requests.map(({ state, fields }) => [
      state,
      styled("strong", fields.id),
      fields.summary || styled("muted", "(no summary)"),
      ...inUse.map(({ field }) => styled("muted", fields[field])),
    ]);
    const headings = ["Status", "ID", "Summary", ...inUse.map(({ heading }) => heading)];
    terminal.table(rows, { headings, cutColumn: 2 });
  }
}

export function createCommand(): Command {
  const command = new RbtCommand("status")
    .addOptions("Listing", [
      new Option("--all", "in every repository, not just this one"),
      new Option(
        "--format <format>",
        "print each request so, with fields such as %(id)s, %(status)s and %(summary)s",
      ),
      new Option("-z", "with --format, end each request with NUL in place of a newline"),
    ])
    .addOptions("Perforce and TFS", perforceAndTfsOptions());
  return addSharedOptions(command)
    .description("list your open review requests")
    .addExamples({
      status: "those in this repository",
      "status --all --format '%(id)s %(url)s'": "all of them, for a script",
    })
    .action(commandAction(status));
}
