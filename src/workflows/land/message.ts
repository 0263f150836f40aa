import type { ReviewRequest, TextType } from "../../api/index.ts";
import { stampFor } from "../../domain/text/commitMessage.ts";
import { unescapeMarkdown } from "../../domain/text/escape.ts";

export type MessageSource = Pick<
  ReviewRequest,
  | "summary"
  | "description"
  | "description_text_type"
  | "testing_done"
  | "testing_done_text_type"
  | "bugs_closed"
  | "absolute_url"
>;

/** The commit message for a request, in the form that rbt writes and that `slipway post` reads. */
export function commitMessageFor(request: MessageSource): string {
  const description = plain(request.description, request.description_text_type);
  const testing = plain(request.testing_done, request.testing_done_text_type);
  const paragraphs = [
    // A description that was guessed from a commit often repeats the summary.
    description.startsWith(request.summary) ? "" : request.summary,
    description,
    testing && `Testing Done:\n${testing}`,
    request.bugs_closed.length > 0 ? `Bugs closed: ${request.bugs_closed.join(", ")}` : "",
    stampFor(request.absolute_url),
  ];
  return paragraphs.filter(Boolean).join("\n\n");
}

function plain(text: string, type: TextType): string {
  return (type === "markdown" ? unescapeMarkdown(text) : text).replace(/\r\n?/g, "\n");
}
