import { type Command, Option } from "commander";
import { type Form, textFields } from "../../../api/index.ts";
import { textTypeOf } from "../post/givenFields.ts";
import { addAttachmentComment, addDiffComment, addGeneralComment } from "../review/addComment.ts";
import { type ReviewOptions, requestOption, startReviewing } from "../review/draftReview.ts";
import { addServerOptions, parseWholeNumber } from "../shared/options.ts";
import { RbtCommand, SettingOption } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

interface EditOptions extends ReviewOptions {
  header?: string;
  footer?: string;
  shipIt?: boolean;
}

async function edit(context: CommandContext<EditOptions>): Promise<void> {
  const { options, terminal } = context;
  const field = (name: string, text?: string): Form =>
    text === undefined ? {} : textFields(name, { text, type: textTypeOf(options) });
  const draft = await (await startReviewing(context)).openDraft();
  await draft.save({
    ...field("body_top", options.header),
    ...field("body_bottom", options.footer),
    ship_it: options.shipIt,
  });
  terminal.say(`Your draft review of review request #${options.reviewRequestId} is saved.`);
}

async function publish(context: CommandContext<ReviewOptions>): Promise<void> {
  await (await (await startReviewing(context)).existingDraft()).save({ public: true });
  context.json.review_status = "published";
  context.terminal.say(`Your review of review request #${context.options.reviewRequestId} is published.`);
}

async function discard(context: CommandContext<ReviewOptions>): Promise<void> {
  await (await (await startReviewing(context)).existingDraft()).delete();
  context.json.review_status = "discarded";
  context.terminal.say(
    `Your draft review of review request #${context.options.reviewRequestId} is discarded.`,
  );
}

function subcommand(name: string, description: string, options: Option[] = []): RbtCommand {
  const command = new RbtCommand(name).addOptions("Review", [requestOption(), ...options]);
  return addServerOptions(command).description(description);
}

function markdownOption(): Option {
  return new SettingOption("--markdown", "the text is Markdown", "MARKDOWN");
}

function commentOptions(): Option[] {
  return [
    new Option("-t, --text <text>", "the comment").makeOptionMandatory(),
    new Option("--open-issue", "open an issue"),
    markdownOption(),
  ];
}

export function createCommand(): Command {
  const subcommands = [
    subcommand("edit", "set the header, the footer or Ship It of your draft review", [
      new Option("--header <text>", "the text above the comments"),
      new Option("--footer <text>", "the text below them"),
      markdownOption(),
      new Option("--ship-it", "approve the change"),
      new Option("--no-ship-it", "take that back"),
    ])
      .addExamples({ 'review edit -r 42 --ship-it --header "Nice"': "approve it, as a draft" })
      .action(commandAction(edit)),
    subcommand("add-diff-comment", "comment on lines of a file", [
      new Option("-f, --filename <path>", "the file's path, or the end of it").makeOptionMandatory(),
      new Option("-l, --line <number>", "the line, in the file after the change")
        .argParser(parseWholeNumber)
        .makeOptionMandatory(),
      new Option("-n, --num-lines <count>", "how many lines").argParser(parseWholeNumber).default(1),
      new Option("--diff-revision <number>", "the revision; otherwise the latest").argParser(
        parseWholeNumber,
      ),
      ...commentOptions(),
    ])
      .addExamples({ 'review add-diff-comment -r 42 -f gate.ts -l 7 -t "Why?"': "comment on line 7" })
      .action(commandAction(addDiffComment)),
    subcommand("add-general-comment", "comment on the whole change", commentOptions())
      .addExamples({ 'review add-general-comment -r 42 --open-issue -t "Add a test"': "open an issue" })
      .action(commandAction(addGeneralComment)),
    subcommand("add-file-attachment-comment", "comment on an attachment", [
      new Option("--file-attachment-id <id>", "the attachment")
        .argParser(parseWholeNumber)
        .makeOptionMandatory(),
      ...commentOptions(),
    ])
      .addExamples({
        'review add-file-attachment-comment -r 42 --file-attachment-id 7 -t "Blurry"': "comment on it",
      })
      .action(commandAction(addAttachmentComment)),
    subcommand("publish", "publish your draft review")
      .addExamples({ "review publish -r 42": "publish it, with its comments" })
      .action(commandAction(publish)),
    subcommand("discard", "delete your draft review")
      .addExamples({ "review discard -r 42": "delete it, with its comments" })
      .action(commandAction(discard)),
  ];
  return new RbtCommand("review")
    .description("write a review as a draft, and publish it")
    .addSubcommands(subcommands)
    .addExamples({
      'review add-diff-comment -r 42 -f gate.ts -l 7 -t "Why?"': "comment on line 7",
      "review edit -r 42 --ship-it": "approve the change",
      "review publish -r 42": "publish both",
    });
}
