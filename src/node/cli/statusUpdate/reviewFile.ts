// The file of `status-update set --review`: a review and its comments, in the API's own fields.

import {
  ApiError,
  type Form,
  type Resource,
  type Review,
  type ReviewBoardServer,
} from "../../../api/index.ts";
import { decodeText } from "../../../domain/text/decode.ts";
import { explainError } from "../../../workflows/explainError.ts";
import { readBytes } from "../../config/readTextFile.ts";

/** Room for tens of thousands of a linter's comments. */
const MAX_FILE_BYTES = 16 * 2 ** 20;
const COMMENT_LISTS = ["diff_comments", "general_comments"];

export interface ReviewFile {
  review: Form;
  comments: { list: string; number: number; fields: Form }[];
}

function isObject(value: unknown): value is Form {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parseReviewFile(text: string): ReviewFile {
  const content: unknown = JSON.parse(text);
  if (!isObject(content) || !["review", "reviews", ...COMMENT_LISTS].some((key) => key in content))
    throw new Error('It has no "review", "diff_comments" or "general_comments".');
  const review = content.review ?? content.reviews ?? {};
  if (!isObject(review)) throw new Error('Its "review" must be an object.');
  const comments = COMMENT_LISTS.flatMap((list) => {
    const items = content[list] ?? [];
    if (!Array.isArray(items) || !items.every(isObject))
      throw new Error(`Its "${list}" must be a list of objects.`);
    return items.map((fields, index) => ({ list, number: index + 1, fields }));
  });
  return { review, comments };
}

export async function readReviewFile(path: string): Promise<ReviewFile> {
  const bytes = await readBytes(path, MAX_FILE_BYTES);
  try {
    return parseReviewFile(decodeText(bytes).text);
  } catch (error) {
    throw new Error(`${path} is not a review. ${(error as Error).message}`);
  }
}

/**
 * Writes the review as a draft, passes its ID to `link`, and publishes it. If that fails, a draft that this created is
 * deleted, so that the next run does not repeat its comments.
 */
export async function withPublishedReview<T>(
  server: ReviewBoardServer,
  requestId: number,
  { review, comments }: ReviewFile,
  warn: (message: string) => void,
  link: (reviewId: number) => Promise<T>,
): Promise<T> {
  const inRequest = { review_request_id: requestId };
  const earlier = await server.at("review_draft", inRequest).find();
  const draft: Resource<Review> = earlier ?? server.at("reviews", inRequest).create();
  await draft.save({ ...review, public: undefined });
  try {
    for (const { list, number, fields } of comments) {
      await draft
        .link(list)
        .create(fields)
        .save()
        .catch((error) => {
          // As in rbt, one bad comment does not lose the others.
          if (!(error instanceof ApiError && error.status === 400)) throw error;
          warn(`Item ${number} of ${list} was left out. ${explainError(error)}`);
        });
    }
    const result = await link(draft.id);
    await draft.save({ public: true });
    return result;
  } catch (error) {
    if (!earlier) await draft.delete().catch(() => {});
    throw error;
  }
}
