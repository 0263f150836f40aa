import { type Command, Option } from "commander";
import { requestPath } from "../../../domain/address.ts";
import type { InboxItem } from "../../../domain/attention/sections.ts";
import { SECTIONS } from "../../../domain/attention/views.ts";
import { FULL_PAGE } from "../../../domain/requests/feed.ts";
import { plural } from "../../../domain/text/plural.ts";
import { DAY, HOUR, iso, MINUTE } from "../../../domain/time.ts";
import { readInbox } from "../../../sync/inbox/readInbox.ts";
import { addServerOptions, parseWholeNumber, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import { type Span, type Style, styled } from "../shared/styledText.ts";

export { reportFailure } from "../shared/runCommand.ts";

/** The sections that are shown, in the order of the page. */
const STYLES = { turn: "warning", waiting: "muted", ready: "good", drafts: "link" } satisfies Record<
  string,
  Style
>;
type Shown = keyof typeof STYLES;

interface InboxFlags extends SharedOptions {
  section?: Shown[];
  limit: number;
}

interface Entry extends InboxItem {
  section: Shown;
}

function ageOf(time: number, now: number): string {
  const age = Math.max(0, now - time);
  const [unit, name] = age >= DAY ? [DAY, "d"] : age >= HOUR ? [HOUR, "h"] : [MINUTE, "m"];
  return `${Math.floor(age / unit)}${name}`;
}

/** For people: each section is named once, beside its first request. */
function tableRows(entries: Entry[], now: number): Span[][] {
  return entries.map(({ section, row, reason = "" }, index) => [
    styled("strong", entries[index - 1]?.section === section ? "" : SECTIONS[section]),
    styled("link", `#${row.id}`),
    row.summary || styled("muted", "No summary yet"),
    styled("muted", row.author),
    styled(STYLES[section], reason),
    styled("muted", ageOf(row.updated, now)),
  ]);
}

/** For programs: every line stands alone. */
function pipeRows(entries: Entry[]): Span[][] {
  return entries.map(({ section, row, reason = "" }) => [
    section,
    `${row.id}`,
    row.summary,
    row.author,
    reason,
    iso(row.updated),
  ]);
}

async function inbox({ options, terminal, json, connect }: CommandContext<InboxFlags>): Promise<void> {
  const account = await connect();
  const now = Date.now();
  terminal.status("Reading your inbox");
  const { sections, leftOut } = await readInbox(account, { limit: Math.max(1, options.limit), now });
  const entries = (Object.keys(STYLES) as Shown[])
    .filter((section) => options.section?.includes(section) ?? true)
    .flatMap((section) => sections[section].map((item) => ({ ...item, section })));

  json.review_requests = entries.map(({ section, reason, row }) => ({
    section,
    reason,
    review_request_id: row.id,
    review_request_url: account.server.url + requestPath(row.id).slice(1),
    summary: row.summary,
    submitter: row.author,
    repository: row.repository?.name ?? null,
    branch: row.branch,
    ship_it_count: row.shipIts,
    open_issue_count: row.openIssues,
    last_updated: iso(row.updated),
  }));
  if (terminal.screen.width === undefined) terminal.table(pipeRows(entries));
  else if (entries.length > 0) terminal.table(tableRows(entries, now), { cutColumn: 2 });
  else terminal.say("Nothing here.");
  if (leftOut > 0)
    terminal.warn(`${plural(leftOut, "older request")} left out. Raise --limit to read further.`);
}

export function createCommand(): Command {
  const command = new RbtCommand("inbox").addOptions("Inbox", [
    new Option("-s, --section <names...>", "only these sections").choices(Object.keys(STYLES)),
    new Option("--limit <count>", "how many incoming and how many outgoing requests to read")
      .argParser(parseWholeNumber)
      .default(FULL_PAGE),
  ]);
  return addServerOptions(command)
    .description("list your open review requests: whose turn it is, and why")
    .addExamples({ inbox: "all that you are part of", "inbox -s turn | wc -l": "count those that need you" })
    .action(commandAction(inbox));
}
