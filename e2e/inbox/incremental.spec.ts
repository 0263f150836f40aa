import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { ReviewBoardServer } from "../../src/api/index.ts";
import { turnStatus } from "../../src/domain/attention/turnStatus.ts";
import type { Row } from "../../src/domain/requests/row.ts";
import { readOpenRequests } from "../../src/sync/inbox/open.ts";
import { type BoardData, readBoard } from "../../src/sync/wall/board.ts";
import { star } from "../support/agedSite.ts";
import { expect, type TestUser, test } from "../support/index.ts";
import { TestRequest } from "../support/reviewRequest.ts";
import { seed } from "./seed.ts";

async function connect(url: string, { username, password }: TestUser) {
  const server = await ReviewBoardServer.connect({ url, credentials: { username, password } });
  const calls: URLSearchParams[] = [];
  server.onLoad(({ state, url }) => state === "loading" && calls.push(new URL(url).searchParams));
  return { server, username, calls };
}

const withoutHistory = ({ history: _, ...row }: Row) => row;
const reading = () => ({ limit: 200, now: Date.now() });

test("after random changes, reading only what changed gives what a full reading gives", async ({ rb }) => {
  const [ann, bob, mei] = [await rb.user("ann"), await rb.user("bob"), await rb.user("mei")];
  const group = await rb.group("core", [ann]);
  // More than a page, which would be read whole.
  const ids = await seed(
    rb,
    Array.from({ length: 36 }, (_, n) => ({ summary: `Change ${n}`, author: bob, group })),
  );
  const revised = await rb.change(bob, { a: "1\n" }, { a: "2\n" }, { groups: [group] });
  const requests = [revised, ...[0, 17, 35].map((at) => new TestRequest(ids[at] ?? 0, bob))];
  const issues: string[] = [];
  const raiseIssue = (user: TestUser) => async (request: TestRequest) => {
    const { path } = await request.review(user, { publish: false });
    const fields = { text: "Why?", issue_opened: true };
    issues.push((await user.api.post(`${path}general-comments/`, fields)).general_comment.links.self.href);
    await user.api.put(path, { public: true });
  };
  const changes: ((request: TestRequest) => Promise<unknown>)[] = [
    raiseIssue(ann),
    raiseIssue(mei),
    async () => issues[0] && bob.api.put(issues.shift() ?? "", { issue_status: "resolved" }),
    (request) => request.review(ann, { body: "Nearly" }),
    (request) => request.review(mei, { shipIt: true }),
    () => revised.addRevision(),
    (request) => star(request.id, [bob, mei]),
    () => rb.request(bob, { groups: [group] }),
    () => bob.api.put(`review-requests/${ids.splice(5, 1)}/`, { status: "submitted" }),
    () => rb.admin.api.delete(`review-requests/${ids.splice(5, 1)}/`),
  ];

  const account = await connect(rb.url, ann);
  const viewer = { ...account, isInGroup: () => true, draftReviews: new Set([0]), unsent: new Set([0]) };
  const sorted = (rows: Row[]) => rows.map((row) => ({ ...withoutHistory(row), ...turnStatus(row, viewer) }));
  const readWall = (known?: BoardData) =>
    readBoard(account.server, { group }, known, { depth: "silent", now: Date.now() });
  const onWall = ({ open, recent }: BoardData) => ({
    open: open.rows.map(withoutHistory),
    landed: recent.rows.filter(({ status }) => status === "submitted").map((row) => row.history?.closed),
  });
  let inbox = await readOpenRequests(account, "incoming", undefined, reading());
  let wall = await readWall();

  // Each kind of change happens twice, in a random order and to random requests.
  const order = fc.shuffledSubarray([...changes, ...changes], { minLength: 2 * changes.length });
  const [steps = []] = fc.sample(order, { seed: 17, numRuns: 1 });
  const targets = fc.sample(fc.constantFrom(...requests), { seed: 17, numRuns: steps.length });
  while (steps.length > 0) {
    // The server's times have no fractions of a second.
    await setTimeout(1000 - (Date.now() % 1000));
    for (const change of steps.splice(0, 4)) await change(targets.pop() ?? revised);
    inbox = await readOpenRequests(account, "incoming", inbox, reading());
    const wholeInbox = await readOpenRequests(account, "incoming", undefined, reading());
    expect(sorted(inbox.rows)).toEqual(sorted(wholeInbox.rows));
    wall = await readWall(wall);
    expect(onWall(wall)).toEqual(onWall(await readWall()));
  }
});

test("rows that need no history get none, and a refresh reads no old row again", async ({ rb }) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  await seed(
    rb,
    Array.from({ length: 60 }, (_, n) => ({
      summary: `Change ${n}`,
      author: bob,
      reviewers: [ann],
      updated: 60 * (n + 1),
    })),
  );
  const account = await connect(rb.url, ann);
  const first = await readOpenRequests(account, "incoming", undefined, reading());
  expect(first.rows).toHaveLength(60);
  expect(account.calls.flatMap((query) => query.getAll("expand")).join()).not.toMatch(/diffs|reviews/);

  const { id } = await rb.request(bob, { reviewers: [ann] });
  account.calls.length = 0;
  const second = await readOpenRequests(account, "incoming", first, reading());
  expect(second.rows.map((row) => row.id)).toEqual([id, ...first.rows.map((row) => row.id)]);
  expect(account.calls.length).toBeLessThanOrEqual(5);
  const narrowing = ["last-updated-from", "counts-only", "issue-open-count-gt"];
  expect(account.calls.filter((query) => !narrowing.some((name) => query.has(name)))).toEqual([]);
});
