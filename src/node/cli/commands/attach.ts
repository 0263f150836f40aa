import { basename, extname, resolve } from "node:path";
import { type Command, Option } from "commander";
import { ApiError, type FileAttachment } from "../../../api/index.ts";
import { detectFormat } from "../../../domain/attachments/fileKind.ts";
import { saveAttachment } from "../../../workflows/saveAttachment.ts";
import { readBytes } from "../../config/readTextFile.ts";
import { addSharedOptions, parseRequestId, parseWholeNumber, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { explainRefusal, loadOutline, updateRequest } from "../shared/requestOutline.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

/** Room for a long screen recording. The file is held in memory. */
const MAX_FILE_BYTES = 500 * 2 ** 20;

/** The kinds of text that content alone does not tell apart. The server picks a viewer and an icon by the type. */
const TEXT_TYPES: Record<string, string> = {
  ".css": "text/css",
  ".csv": "text/csv",
  ".diff": "text/x-diff",
  ".htm": "text/html",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".patch": "text/x-diff",
  ".py": "text/x-python",
  ".xml": "text/xml",
};

interface AttachOptions extends SharedOptions {
  filename?: string;
  caption?: string;
  attachmentHistoryId?: number;
}

async function readUpload(path: string, name: string): Promise<File> {
  const bytes = await readBytes(path, MAX_FILE_BYTES);
  if (bytes.length === 0) throw new Error(`${name} is empty, and the server takes no empty file.`);
  const { kind, type } = detectFormat(bytes, name);
  const typeByName = kind === "text" ? TEXT_TYPES[extname(name).toLowerCase()] : undefined;
  return new File([bytes as Uint8Array<ArrayBuffer>], name, { type: typeByName ?? type });
}

async function attach(
  { options, terminal, json, connect }: CommandContext<AttachOptions>,
  id: number,
  path: string,
): Promise<void> {
  const isPiped = path === "-";
  if (isPiped && !options.filename) throw new Error("Standard input has no name. Give one with --filename.");
  const file = await readUpload(path, options.filename || basename(path));

  const { server } = await connect();
  const request = await loadOutline(server, id);
  const draft = request.draft?.[0] ?? (await updateRequest(server, "review_request_draft", id, {}));
  terminal.status(`Uploading ${file.name}`);
  const attachment: FileAttachment & { review_url?: string } = await saveAttachment(server, {
    requestId: id,
    draftId: draft.id,
    file,
    caption: options.caption,
    historyId: options.attachmentHistoryId,
  }).catch(async (error) => {
    // Leave no empty draft behind. After a lost answer the file may be in it, so then it stays.
    if (!request.draft?.length && error instanceof ApiError)
      await server
        .at("review_request_draft", { review_request_id: id })
        .delete()
        .catch(() => {});
    return explainRefusal(id)(error);
  });

  const source = isPiped ? file.name : resolve(path);
  terminal.say(`Uploaded ${source} to review request ${id}.`);
  terminal.note(`Others will see it after \`slipway publish ${id}\`.`);
  Object.assign(json, {
    attached_file: source,
    attachment_history_id: attachment.attachment_history_id,
    caption: attachment.caption,
    download_url: attachment.absolute_url,
    filename: attachment.filename,
    id: attachment.id,
    mimetype: attachment.mimetype,
    // rbt gives this one as text.
    review_request_id: String(id),
    review_request_url: request.absolute_url,
    review_url: attachment.review_url && new URL(attachment.review_url, server.url).href,
    revision: attachment.revision,
  });
}

export function createCommand(): Command {
  const command = new RbtCommand("attach").addOptions("Attachment", [
    new Option("--filename <name>", "the name to show, in place of the file's own"),
    new Option("--caption <text>", "its caption"),
    new Option("--attachment-history-id <id>", "make it a new revision of this attachment").argParser(
      parseWholeNumber,
    ),
  ]);
  return addSharedOptions(command)
    .description("attach a file to the draft of a review request")
    .argument("<request>", "the review request's number", parseRequestId)
    .argument("<file>", 'the file; "-" is standard input')
    .addExamples({
      'attach --caption "After" 42 after.png': "attach a picture",
      "attach --filename test.log 42 -": "attach what is piped in",
    })
    .action(commandAction(attach));
}
