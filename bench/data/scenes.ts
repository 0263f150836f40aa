import type { TestRequest, TestServer, TestUser } from "../../e2e/support/index.ts";
import { type Change, changeOf, newFileOf, type Source } from "./releases.ts";
import { COMMENTS_PER_REVIEW, seedInbox, seedReviews } from "./seed.ts";

/** What must be on the page: so many elements that match. */
export interface Content {
  selector: string;
  count?: number;
  /** Scrolled to its end as soon as it has code. */
  scrollToEnd?: string;
}

export interface Stage {
  server: TestServer;
  sources: Source[];
  /** Who looks at the scenes. */
  reader: TestUser;
  team: [author: TestUser, ...others: TestUser[]];
}

/** A scene on the server. Both interfaces have it at the same address. */
export interface Staged {
  path: string;
  ours: Content;
  /** The server may need several pages, whose times are added. */
  theirs: (Content & { query?: string })[];
}

export interface Scene {
  kind: "inbox" | "conversation" | "diff";
  title: string;
  /** How many times as fast as the server's pages we want to be, on a first visit and on a revisit. */
  goals?: [first: number, again: number];
  /** `scale` multiplies its size. */
  stage(stage: Stage, scale: number): Promise<Staged>;
}

const OUR_CODE = { selector: "[data-row] code" };
const OUR_COMMENT = "[data-thread] p em";
const THEIR_CODE = { selector: "table.sidebyside tr[line]" };
const THEIR_COMMENT = ".comment-text em";
const FILES_PER_SERVER_PAGE = 20;

function post({ server, team }: Stage, { before, after }: Change): Promise<TestRequest> {
  return server.change(team[0], before, after);
}

async function conversation(stage: Stage, reviews: number, count: number): Promise<Staged> {
  const request = await post(stage, changeOf(stage.sources, 8, 400));
  await seedReviews(stage.server, request, stage.team.slice(1), reviews);
  return {
    path: `/r/${request.id}/`,
    ours: { selector: OUR_COMMENT, count },
    theirs: [{ selector: THEIR_COMMENT, count }],
  };
}

async function diff(stage: Stage, change: Change): Promise<Staged> {
  return { path: `/r/${(await post(stage, change)).id}/diff/`, ours: OUR_CODE, theirs: [THEIR_CODE] };
}

export const SCENES: Record<string, Scene> = {
  inbox: {
    kind: "inbox",
    title: "Inbox, 2,000 requests: first rows",
    goals: [2, 4],
    async stage({ server, reader, team }, scale) {
      await seedInbox(server, reader, team, 2000 * scale);
      return {
        path: "/dashboard/",
        ours: { selector: "main li[aria-posinset]", count: 10 },
        theirs: [{ selector: ".datagrid td.summary", count: 10 }],
      };
    },
  },
  request: {
    kind: "conversation",
    title: "Request with 3 reviews: its comments",
    goals: [2, 4],
    stage: (stage, scale) => conversation(stage, 3 * scale, 3 * COMMENTS_PER_REVIEW),
  },
  threads: {
    kind: "conversation",
    title: "60 reviews, 360 comments: first threads",
    goals: [10, 20],
    stage: (stage, scale) => conversation(stage, 60 * scale, COMMENTS_PER_REVIEW),
  },
  small: {
    kind: "diff",
    title: "8-file diff: first code",
    goals: [4, 5],
    stage: (stage, scale) => diff(stage, changeOf(stage.sources, 8, 400, scale)),
  },
  large: {
    kind: "diff",
    title: "72 files, 11,000 lines: first code",
    goals: [3, 4],
    stage: (stage, scale) => diff(stage, changeOf(stage.sources, 72, 11_000, scale)),
  },
  whole: {
    kind: "diff",
    title: "The same: every file readable",
    goals: [15, 20],
    async stage(stage, scale) {
      const change = changeOf(stage.sources, 72, 11_000, scale);
      const paths = Object.keys(change.after).sort();
      const theirs = Array.from({ length: Math.ceil(paths.length / FILES_PER_SERVER_PAGE) }, (_, page) => ({
        query: `?page=${page + 1}`,
        selector: "table.sidebyside:has(tr[line])",
        count: Math.min(FILES_PER_SERVER_PAGE, paths.length - page * FILES_PER_SERVER_PAGE),
      }));
      const ours = { selector: `[aria-label="${paths.at(-1)}"] code`, scrollToEnd: '[aria-label="Code"]' };
      return { ...(await diff(stage, change)), ours, theirs };
    },
  },
  long: {
    kind: "diff",
    title: "One 20,000-line file: first code",
    goals: [8, 10],
    stage: (stage, scale) => diff(stage, newFileOf(stage.sources, 20_000 * scale)),
  },
};

/** The sizes at which the diff viewer promises to stay smooth. They are not raced against the server. */
export const SIZE_SCENES: Scene[] = [
  {
    kind: "diff",
    title: "1,000 files",
    stage: (stage) => diff(stage, changeOf(stage.sources, 100, 1500, 10)),
  },
  {
    kind: "diff",
    title: "One 30,000-line file",
    stage: (stage) => diff(stage, newFileOf(stage.sources, 30_000)),
  },
];
