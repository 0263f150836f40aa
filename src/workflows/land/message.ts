import type { ReviewRequest, TextType } from "../../api/index.ts";
import { stampFor } from "../../domain/text/commitMessage.ts";
import { unescapeMarkdown } from "../../domain/text/escape.ts";
import { splitTrailers } from "../../domain/text/trailers.ts";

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

/** Git also finds a sign-off that follows prose with no blank line between. */
const SIGN_OFF_AFTER_PROSE = /^((?![\w-]+:).+)\n(?=Signed-off-by: )/m;

/** The commit message for a request, in the form that rbt writes and that `slipway post` reads. */
export function commitMessageFor(request: MessageSource): string {
  const description = plain(request.description, request.description_text_type);
  const testing = plain(request.testing_done, request.testing_done_text_type);
  // A description that was guessed from a commit often repeats the summary.
  const opening = description.startsWith(request.summary)
    ? description
    : `${request.summary}\n\n${description}`;
  // Posting leaves a commit's trailers, such as Signed-off-by, at the end of the description or the testing
  // text. Move them back to the end of the message.
  const described = splitTrailers(opening);
  const tested = splitTrailers(
    testing && `Testing Done:\n${testing}`.replace(SIGN_OFF_AFTER_PROSE, "$1\n\n"),
  );
  const paragraphs = [
    described.body,
    tested.body,
    request.bugs_closed.length > 0 ? `Bugs closed: ${request.bugs_closed.join(", ")}` : "",
    stampFor(request.absolute_url),
    [described.trailers, tested.trailers].filter(Boolean).join("\n"),
  ];
  return paragraphs.filter(Boolean).join("\n\n");
}

function plain(text: string, type: TextType): string {
  return (type === "markdown" ? unescapeMarkdown(text) : text).replace(/\r\n?/g, "\n");
}
