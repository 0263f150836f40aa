// The page loads that are measured. Both interfaces have each page at the same address.
import type { Content } from "./browser/content.ts";
import { COMMENTS_PER_REVIEW } from "./data/seed.ts";
import type { SeededRequest, Site } from "./data/site.ts";
import type { Goal } from "./report.ts";

/** An address, and what must be on its page. */
export interface Target {
  path: string;
  slipway: Content;
  /** Review Board may need several pages, whose figures are added. */
  reviewBoard: (Content & { query?: string })[];
}

export interface Scene {
  title: string;
  /** Each goal asks for a row: of a visit with no data stored, and of one with all that the last visit stored. */
  goals: { firstVisit?: Goal; revisit?: Goal };
  /** The page as it is before any news. */
  target(site: Site): Target;
  /** Makes something happen on the server before each round, and gives the page that shows it. */
  news?(site: Site, round: number): Promise<Target>;
  /** The page to open, with no data stored, before a revisit. By default the revisit follows the target itself. */
  cameFrom?(site: Site): Target;
}

export const INBOX_PATH = "/dashboard/";
const FILES_PER_REVIEW_BOARD_PAGE = 20;

function inbox(wanted: Omit<Content, "selector">): Target {
  return {
    path: INBOX_PATH,
    slipway: { selector: 'main li a[href*="/r/"]', ...wanted },
    reviewBoard: [{ selector: ".datagrid td.summary", ...wanted }],
  };
}

/** Each seeded comment and reply starts with emphasis, which shows that its Markdown has been rendered. */
function conversation({ id }: SeededRequest, wanted: Omit<Content, "selector">, anchor = ""): Target {
  return {
    path: `/r/${id}/${anchor}`,
    slipway: { selector: "main em", ...wanted },
    reviewBoard: [{ selector: "#reviews em", scrollToText: anchor !== "", ...wanted }],
  };
}

/** The link in a mail about a review or a reply names the review. `index` may count from the end. */
function linkedThread(request: SeededRequest, index: number, ...newReplies: string[]): Target {
  const review = request.reviews.at(index);
  if (!review) throw new Error(`Request ${request.id} has no review ${index}.`);
  const textsInView = [review.commentText, review.replyText, ...newReplies];
  return conversation(request, { textsInView }, `#review${review.id}`);
}

/** Replies in another thread each round, starting in the middle, so that no thread outgrows the window. */
async function publishReply({ author }: Site, request: SeededRequest, round: number): Promise<Target> {
  const { id, reviews } = request;
  const index = (Math.floor(reviews.length / 2) + round) % reviews.length;
  const replies = `review-requests/${id}/reviews/${reviews[index]?.id}/replies/`;
  const text = `News ${round + 1}.`;
  const { reply } = await author.api.post(replies, {});
  await author.api.post(`${replies}${reply.id}/diff-comments/`, {
    reply_to_id: reviews[index]?.commentId,
    text: `*${text}* Fixed now.`,
    text_type: "markdown",
  });
  await author.api.put(`${replies}${reply.id}/`, { public: true });
  return linkedThread(request, index, text);
}

export function diff({ id }: Pick<SeededRequest, "id">): Target {
  return {
    path: `/r/${id}/diff/`,
    slipway: { selector: "[data-row] code" },
    reviewBoard: [{ selector: "table.sidebyside tr[line]" }],
  };
}

function wholeDiff(request: SeededRequest): Target {
  const { paths } = request;
  const pageCount = Math.ceil(paths.length / FILES_PER_REVIEW_BOARD_PAGE);
  return {
    path: diff(request).path,
    slipway: { selector: `[aria-label="${paths.at(-1)}"] code`, scrollToEnd: '[aria-label="Code"]' },
    reviewBoard: Array.from({ length: pageCount }, (_, page) => ({
      query: `?page=${page + 1}`,
      selector: "table.sidebyside:has(tr[line])",
      count: Math.min(FILES_PER_REVIEW_BOARD_PAGE, paths.length - page * FILES_PER_REVIEW_BOARD_PAGE),
    })),
  };
}

const FIRST_ROWS = inbox({ count: 10 });

// Scenes of one page stand together, so that it is warmed up once.
export const SCENES = {
  "read-ahead": {
    title: "Request that the inbox read ahead, by link in a new tab",
    goals: { revisit: { speed: 4 } },
    target: ({ requests }) => linkedThread(requests.topOfInbox, -1),
    cameFrom: () => FIRST_ROWS,
  },
  "read-ahead-diff": {
    title: "Diff that the inbox read ahead, by link in a new tab",
    goals: { revisit: { speed: 4 } },
    target: ({ requests }) => diff(requests.topOfInbox),
    cameFrom: () => FIRST_ROWS,
  },
  inbox: {
    title: "Inbox of 2,000 requests: first rows",
    goals: { firstVisit: { speed: 1, cost: 15 }, revisit: { speed: 4 } },
    target: () => FIRST_ROWS,
  },
  "new-request": {
    title: "Inbox of 2,000 requests: one new request",
    goals: { revisit: { speed: 1.5, cost: 2 } },
    target: () => FIRST_ROWS,
    async news({ server, author, reader }, round) {
      const summary = `New sample change ${round + 1}.`;
      await server.request(author, { summary, reviewers: [reader] });
      return inbox({ textsInView: [summary] });
    },
  },
  threads: {
    title: "60 reviews, 360 comments: first threads",
    goals: { firstVisit: { speed: 10 }, revisit: { speed: 20 } },
    target: ({ requests }) => conversation(requests.sixtyReviews, { count: COMMENTS_PER_REVIEW }),
  },
  "newest-review": {
    title: "60 reviews: the newest, by link",
    goals: { firstVisit: { speed: 6, cost: 1 } },
    target: ({ requests }) => linkedThread(requests.sixtyReviews, -1),
  },
  "new-reply": {
    title: "60 reviews: one new reply, by link",
    goals: { revisit: { speed: 10, cost: 0.1 } },
    target: ({ requests }) => linkedThread(requests.sixtyReviews, -1),
    news: (site, round) => publishReply(site, site.requests.sixtyReviews, round),
  },
  request: {
    title: "3 reviews: all comments and replies",
    goals: { firstVisit: { speed: 2 }, revisit: { speed: 4 } },
    target: ({ requests }) => conversation(requests.threeReviews, { count: 3 * (COMMENTS_PER_REVIEW + 1) }),
  },
  "new-reply-small": {
    title: "3 reviews: one new reply, by link",
    goals: { revisit: { speed: 2, cost: 0.5 } },
    target: ({ requests }) => linkedThread(requests.threeReviews, -1),
    news: (site, round) => publishReply(site, site.requests.threeReviews, round),
  },
  small: {
    title: "8-file diff: first code",
    goals: { firstVisit: { speed: 4 }, revisit: { speed: 5 } },
    target: ({ requests }) => diff(requests.threeReviews),
  },
  whole: {
    title: "72 files, 11,000 lines: every file readable",
    goals: { firstVisit: { speed: 15 }, revisit: { speed: 20 } },
    target: ({ requests }) => wholeDiff(requests.largeDiff),
  },
  large: {
    title: "72 files, 11,000 lines: first code",
    goals: { firstVisit: { speed: 3 }, revisit: { speed: 4 } },
    target: ({ requests }) => diff(requests.largeDiff),
  },
  long: {
    title: "One 20,000-line file: first code",
    goals: { firstVisit: { speed: 8 }, revisit: { speed: 10 } },
    target: ({ requests }) => diff(requests.longFile),
  },
} satisfies Record<string, Scene>;
