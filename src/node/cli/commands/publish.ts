import { type Command, Option } from "commander";
import { textFields } from "../../../api/index.ts";
import { textTypeOf } from "../post/givenFields.ts";
import { addSharedOptions, parseRequestId, type SharedOptions } from "../shared/options.ts";
import { RbtCommand, SettingOption } from "../shared/rbtCommand.ts";
import { loadOutline, updateRequest } from "../shared/requestOutline.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

interface PublishOptions extends SharedOptions {
  trivial?: boolean;
  markdown?: boolean;
  changeDescription?: string;
}

async function publish(
  { options, terminal, json, connect }: CommandContext<PublishOptions>,
  id: number,
): Promise<void> {
  const { server } = await connect();
  const request = await loadOutline(server, id);
  // Without this check the server would create a draft, refuse to publish it, and keep it.
  if (!request.draft?.length) throw new Error(`Review request #${id} has no draft to publish.`);

  const text = options.changeDescription;
  const type = textTypeOf(options);
  if (text !== undefined && !request.public)
    terminal.warn("The change description is left out: only an update to a published request has one.");
  await updateRequest(server, "review_request_draft", id, {
    public: true,
    trivial: options.trivial,
    ...(text !== undefined && request.public && textFields("changedescription", { text, type })),
  });

  terminal.say(`Review request #${id} is published.`);
  Object.assign(json, { review_request_id: id, review_request_url: request.absolute_url });
}

export function createCommand(): Command {
  const command = new RbtCommand("publish").addOptions("Publishing", [
    new Option("-t, --trivial", "send no e-mail"),
    new Option("-m, --change-description <text>", "what is new in this update"),
    new SettingOption("--markdown", "that text is Markdown", "MARKDOWN"),
  ]);
  return addSharedOptions(command)
    .description("publish the draft of a review request")
    .argument("<request>", "the review request's number", parseRequestId)
    .addExamples({
      "publish 42": "publish its draft",
      'publish -t -m "Fix a typo" 42': "publish an update without e-mail",
    })
    .action(commandAction(publish));
}
