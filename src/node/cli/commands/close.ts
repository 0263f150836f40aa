import { type Command, Option } from "commander";
import { addSharedOptions, parseRequestId, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { loadOutline, updateRequest } from "../shared/requestOutline.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

interface CloseOptions extends SharedOptions {
  closeType: string;
  description?: string;
}

async function close(
  { options, terminal, json, connect }: CommandContext<CloseOptions>,
  id: number,
): Promise<void> {
  const { closeType, description } = options;
  const status = closeType === "completed" ? "submitted" : closeType;
  if (status !== "submitted" && status !== "discarded")
    throw new Error(`--close-type is "completed" or "discarded", not "${closeType}".`);

  const { server } = await connect();
  const request = await loadOutline(server, id);
  if (request.status === status) throw new Error(`Review request #${id} is already closed as ${closeType}.`);
  await updateRequest(server, "review_request", id, {
    status,
    close_description: description || undefined,
  });
  if (request.public && request.draft?.length)
    terminal.warn("The request had an unpublished draft, which the server deletes on closing.");

  terminal.say(`Review request #${id} is set to ${closeType}.`);
  Object.assign(json, {
    close_type: status,
    description: description ?? null,
    // rbt gives this one as text.
    review_request_id: String(id),
    review_request_url: request.absolute_url,
  });
}

export function createCommand(): Command {
  const command = new RbtCommand("close").addOptions("Closing", [
    new Option("--close-type <type>", "completed or discarded").default("completed"),
    new Option("--description <text>", "why, or where it landed"),
  ]);
  return addSharedOptions(command)
    .description("close a review request as completed or discarded")
    .argument("<request>", "the review request's number", parseRequestId)
    .addExamples({
      'close --description "In main" 42': "close it as completed",
      "close --close-type discarded 42": "give it up",
    })
    .action(commandAction(close));
}
