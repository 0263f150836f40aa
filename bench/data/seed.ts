import { seed } from "../../e2e/inbox/seed.ts";
import type { TestRequest, TestServer, TestUser } from "../../e2e/support/index.ts";
import type { RequestOptions } from "../../e2e/support/testServer.ts";
import type { Change } from "./releases.ts";

export const COMMENTS_PER_REVIEW = 6;

/** A seeded review, with its first comment and that comment's reply. The texts are emphasised in Markdown. */
export interface SeededReview {
  id: number;
  commentId: number;
  commentText: string;
  replyText: string;
}

/** The server's counters take time that is quadratic in the requests held at once. */
const BATCH = 50;

/**
 * Open requests for `reader`, half of them through a group, whose name it gives. Each has a revision, every
 * other one has a review, and the reader has reviewed one in twenty.
 */
export async function seedInbox(
  server: TestServer,
  reader: TestUser,
  team: TestUser[],
  count: number,
): Promise<string> {
  const group = await server.group("core", [reader]);
  const { id: repository } = await server.gitRepository();
  const requests = Array.from({ length: count }, (_, at) => ({
    summary: `Sample change ${at + 1}: keep the tide table in step with the harbour's clock`,
    author: team[at % team.length] ?? reader,
    repository,
    ...(at % 2 ? { group } : { reviewers: [reader] }),
    updated: (at + 1) * 1800,
  }));
  for (let start = 0; start < count; start += BATCH) {
    const ids = await seed(server, requests.slice(start, start + BATCH));
    await addHistory(server, ids, team[0] ?? reader, reader);
  }
  return group;
}

async function addHistory(
  server: TestServer,
  ids: number[],
  reviewer: TestUser,
  reader: TestUser,
): Promise<void> {
  await server.python(
    `
    from reviewboard.diffviewer.models import DiffSet
    from reviewboard.reviews.models import Review, ReviewRequest

    requests = list(ReviewRequest.objects.filter(pk__in=args["ids"]).values_list(
        "pk", "diffset_history_id", "repository_id", "time_added"))
    DiffSet.objects.bulk_create(
        DiffSet(name="diff", revision=1, history_id=history, repository_id=repository, timestamp=time, commit_count=0)
        for _, history, repository, time in requests)
    Review.objects.bulk_create(
        Review(review_request_id=pk, user_id=user, public=True, body_top="Looks sound.", timestamp=time)
        for user, reviewed in [(args["reviewer"], requests[::2]), (args["reader"], requests[5::20])]
        for pk, _, _, time in reviewed)`,
    { ids, reviewer: reviewer.id, reader: reader.id },
  );
}

/** Published reviews of six comments on the diff. Two of each six are issues, and the first has a reply. */
export function seedReviews(
  server: TestServer,
  request: TestRequest,
  team: TestUser[],
  count: number,
): Promise<SeededReview[]> {
  return server.python(
    `
    from reviewboard.reviews.models import Comment, Review, ReviewRequest

    request = ReviewRequest.objects.get(pk=args["id"])
    files = list(request.get_latest_diffset().files.order_by("pk"))
    result = []
    for number in range(args["count"]):
        review = Review.objects.create(
            review_request=request, user_id=args["team"][number % len(args["team"])],
            body_top="Read it through. A few remarks, **none** of them large.", body_top_rich_text=True)
        numbers = range(number * args["each"], (number + 1) * args["each"])
        # In the order of the files, so that both interfaces show the same comment first.
        for at, file in zip(numbers, sorted(at % len(files) for at in numbers)):
            issue = at % 3 == 0
            review.comments.create(
                filediff=files[file], first_line=10 + at * 7 % 90, num_lines=1 + at % 4, rich_text=True,
                text=f"*Remark {at + 1}.* Could \`value\` be empty here? The caller does not check it.",
                issue_opened=issue, issue_status=Comment.OPEN if issue else None)
        review.publish(trivial=True)
        comment = review.comments.earliest("pk")
        reply = Review.objects.create(review_request=request, user=request.submitter, base_reply_to=review)
        reply.comments.create(
            reply_to=comment, filediff=comment.filediff, first_line=comment.first_line,
            num_lines=comment.num_lines, text=f"*Answer {number + 1}.* It cannot: see the line above.", rich_text=True)
        reply.publish(trivial=True)
        result.append(dict(
            id=review.pk, commentId=comment.pk,
            commentText=f"Remark {number * args['each'] + 1}.", replyText=f"Answer {number + 1}."))`,
    { id: request.id, count, each: COMMENTS_PER_REVIEW, team: team.map(({ id }) => id) },
  );
}

/** A request with three revisions, of which the last is the change itself. */
export async function seedChange(
  server: TestServer,
  author: TestUser,
  { before, after }: Change,
  options?: RequestOptions,
): Promise<TestRequest> {
  const attempt = (number: number): Change["after"] =>
    Object.fromEntries(Object.entries(after).map(([path, text]) => [path, `${text}# Attempt ${number}\n`]));
  const request = await server.change(author, before, attempt(1), options);
  for (const files of [attempt(2), after]) {
    await request.repository?.commit(files);
    await request.addRevision();
  }
  return request;
}
