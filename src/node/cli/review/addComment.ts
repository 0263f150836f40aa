import { type Form, textFields } from "../../../api/index.ts";
import type { CommentKind } from "../../../domain/review/threads.ts";
import { textTypeOf } from "../post/givenFields.ts";
import type { CommandContext } from "../shared/runCommand.ts";
import { type Reviewing, type ReviewOptions, startReviewing } from "./draftReview.ts";
import { type LinesOfFile, linePosition } from "./linePosition.ts";

interface CommentOptions extends ReviewOptions {
  text: string;
  openIssue?: boolean;
}

/** `locate` runs before the draft is opened, so that a comment with no place leaves no empty draft behind. */
async function addComment(
  context: CommandContext<CommentOptions>,
  kind: CommentKind,
  locate?: (reviewing: Reviewing) => Promise<Form>,
): Promise<void> {
  const { options, terminal, json } = context;
  if (options.text.trim() === "") throw new Error("The comment has no text.");
  const reviewing = await startReviewing(context);
  const form = {
    ...(await locate?.(reviewing)),
    ...textFields("text", { text: options.text, type: textTypeOf(options) }),
    issue_opened: options.openIssue === true,
  };
  const draft = await reviewing.openDraft();
  const comment = await draft.link(`${kind}_comments`).create(form).save();

  terminal.say(`The comment is in your draft review of review request #${reviewing.requestId}.`);
  Object.assign(json, {
    comment_type: `${kind}_comment`,
    comment_id: comment.id,
    comment_api_url: comment.link("self").href,
  });
}

export function addGeneralComment(context: CommandContext<CommentOptions>): Promise<void> {
  return addComment(context, "general");
}

export function addDiffComment(context: CommandContext<CommentOptions & LinesOfFile>): Promise<void> {
  return addComment(context, "diff", ({ server, requestId }) =>
    linePosition(server, requestId, context.options),
  );
}

export function addAttachmentComment(
  context: CommandContext<CommentOptions & { fileAttachmentId: number }>,
): Promise<void> {
  const id = context.options.fileAttachmentId;
  return addComment(context, "file_attachment", async ({ server, requestId }) => {
    const attachments = server.at("review_request_file_attachments", { review_request_id: requestId });
    if (!(await attachments.item(id).find()))
      throw new Error(`Review request #${requestId} has no attachment ${id}.`);
    return { file_attachment_id: id };
  });
}
