// The reading of src/sync/conversation, without a browser, against plain calls for each review.
import { ReviewBoardServer } from "../../src/api/index.ts";
import { type Conversation, EMPTY_CONVERSATION } from "../../src/domain/review/conversation.ts";
import { buildThreads } from "../../src/domain/review/threads.ts";
import { readConversation } from "../../src/sync/conversation/readConversation.ts";
import { inviteOnlyGroup, nonAsciiUser, screenshotIssue } from "../support/agedSite.ts";
import type { TestRequest, TestUser } from "../support/index.ts";
import { expect, reviewWith, test } from "./helpers.ts";

const KINDS = ["general", "screenshot", "file_attachment", "diff"];
const expand = KINDS.map((kind) => `${kind}_comments`).join();

function seededRandom(seed: number) {
  let state = seed;
  return <T>(choices: T[]): T => {
    state = (state * 48271) % 2147483647;
    return choices[state % choices.length];
  };
}

const heading = ({ id, links, ship_it, body_top }) => ({ id, by: links.user.title, ship_it, body_top });

async function fullRead({ api }: TestUser, request: TestRequest) {
  const summary = [];
  for (const review of (await api.get(`${request.path}reviews/`, { expand, "max-results": 200 })).reviews) {
    const { replies } = await api.get(review.links.replies.href, { expand });
    const threads = KINDS.flatMap((kind) =>
      review[`${kind}_comments`]
        .toSorted((a, b) => a.id - b.id)
        .map(({ id, text, issue_status }) => ({
          text,
          issue_status,
          replies: replies
            .flatMap((reply) => reply[`${kind}_comments`])
            .filter(({ links }) => links.reply_to.href.endsWith(`/${id}/`))
            .map((reply) => reply.text),
        })),
    );
    summary.push({ ...heading(review), replies: replies.map(({ body_top }) => body_top), threads });
  }
  return summary;
}

function summarise({ reviews, replies }: Conversation) {
  return reviews.map((review) => ({
    ...heading(review),
    replies: review.replies.map(({ body_top }) => body_top),
    threads: buildThreads([review], replies, []).map(({ comment, replies }) => ({
      text: comment.text,
      issue_status: comment.issue_status,
      replies: replies.map(({ text }) => text),
    })),
  }));
}

/** Someone's browser: it keeps what it has read, as plain data. */
async function follower({ username, password, api }: TestUser, request: TestRequest) {
  const server = await ReviewBoardServer.connect({ url: api.siteUrl, credentials: { username, password } });
  const calls: string[] = [];
  server.onLoad(({ state, url }) => state === "loading" && calls.push(decodeURIComponent(url)));
  let known = EMPTY_CONVERSATION;
  return {
    calls,
    /** With `steps`, the tab is closed after so many. */
    async read(steps = Number.POSITIVE_INFINITY) {
      const closed = new AbortController();
      let taken = 0;
      const onUpdate = (update) => {
        known = JSON.parse(JSON.stringify(update(known)));
        if (++taken >= steps) closed.abort();
      };
      const options = { username, now: Date.now, onUpdate, signal: closed.signal };
      await readConversation(server, request.id, known, options).catch((error) => {
        if (error !== closed.signal.reason) throw error;
      });
      return known;
    },
  };
}

const SEEDS = (process.env.SLIPWAY_TEST_SEEDS ?? "1").split(",").map(Number);

for (const seed of SEEDS) {
  test(`reading only what is new gives what a full read gives, seed ${seed}`, async ({ rb, ann, bob }) => {
    const pick = seededRandom(seed * 7919);
    const cat = await rb.user("cat");
    // The site's lists hide other people's comments from Ann, and repeat them for Bob.
    const groups = [await inviteOnlyGroup(rb, [bob, cat]), await inviteOnlyGroup(rb, [bob])];
    const request = await rb.change(ann, { "a.txt": "a\n" }, { "a.txt": "b\n" }, { groups });
    const onLine = { filediff_id: (await request.file("a.txt")).id, first_line: 1, num_lines: 1 };
    const onFile = { file_attachment_id: (await request.attach("plan.txt", "plan", "text/plain")).id };
    const places = { diff: onLine, general: {}, "file-attachment": onFile };
    const people = [ann, bob, cat];
    const reviews = [];
    let count = 0;
    const text = () => `Text ${++count}`;

    async function review() {
      const author = pick(people);
      const shipIt = author !== ann && pick([true, false]);
      const { path } = await request.review(author, { body: text(), shipIt, publish: false });
      const comments = [];
      for (let left = pick([0, 1, 2, 2]); left > 0; left--) {
        const kind = pick(Object.keys(places));
        const fields = { ...places[kind], text: text(), issue_opened: pick([true, true, false]) };
        const saved = await author.api.post(`${path}${kind}-comments/`, fields);
        comments.push({ kind, ...saved[`${kind.replace("-", "_")}_comment`] });
      }
      await author.api.put(path, { public: true });
      reviews.push({ path, comments, author, shipIt });
    }
    async function reply() {
      const [{ api }, { path, comments }] = [pick(people), pick(reviews)];
      const answered = comments.filter(() => pick([true, true, false]));
      const body_top = answered.length === 0 || pick([true, false, false]) ? text() : undefined;
      const draft = `${path}replies/${(await api.post(`${path}replies/`, { body_top })).reply.id}/`;
      for (const { kind, id } of answered)
        await api.post(`${draft}${kind}-comments/`, { reply_to_id: id, text: text() });
      // One that stays a draft must not show, and may be published later.
      if (pick([true, true, true, false])) await api.put(draft, { public: true });
    }
    async function moveIssue() {
      const issue = pick(reviews.flatMap(({ comments }) => comments).filter((each) => each.issue_opened));
      if (!issue) return;
      issue.issue_status = pick(
        ["open", "resolved", "dropped"].filter((each) => each !== issue.issue_status),
      );
      await ann.api.put(issue.links.self.href, { issue_status: issue.issue_status });
    }
    async function withdraw() {
      const given = reviews.find(({ shipIt }) => shipIt);
      if (!given) return;
      given.shipIt = false;
      await given.author.api.put(given.path, { ship_it: false });
    }

    for (let left = 4; left > 0; left--) await review();
    const followers = [await follower(ann, request), await follower(bob, request)];
    for (let round = 0; round < 5; round++) {
      for (let left = 4; left > 0; left--) {
        await pick([review, reply, reply, reply, moveIssue, moveIssue, withdraw])();
        if (pick([true, false, false])) await pick(followers).read(pick([1, 2, 3]));
      }
      if (round === 3) {
        const old = await screenshotIssue(rb, request, cat, text());
        reviews.push({ ...old, comments: [{ kind: "screenshot", ...old.comments[0] }] });
      }
      const expected = await fullRead(bob, request);
      for (const each of followers) {
        const conversation = await each.read();
        expect(summarise(conversation), `round ${round}`).toEqual(expected);
        expect(conversation.complete).toBe(true);
      }
    }
  });
}

test("what has been read is not read again", async ({ rb, ann, bob, change }) => {
  const review = await reviewWith(bob, change, [{ text: "Why?", issue_opened: true }]);
  for (let left = 4; left > 0; left--) await change.review(bob, { body: "More" });
  await rb.python(
    `
    from datetime import timedelta
    from django.db.models import F
    from reviewboard.reviews.models import Review, ReviewRequest
    minute = timedelta(minutes=1)
    Review.objects.filter(review_request_id=args).update(timestamp=F("timestamp") - minute)
    ReviewRequest.objects.filter(pk=args).update(last_updated=F("last_updated") - minute)`,
    change.id,
  );
  const { read, calls } = await follower(ann, change);
  await read();

  calls.length = 0;
  await ann.api.put(review.comments[0].links.self.href, { issue_status: "resolved" });
  expect(summarise(await read())[0].threads[0].issue_status).toBe("resolved");
  expect(calls.filter((url) => url.includes("/reviews/"))).toEqual([]);

  await change.reply(bob, review, "To the header");
  expect(summarise(await read())[0].replies).toEqual(["To the header"]);

  calls.length = 0;
  const { reply } = await bob.api.post(`${review.path}replies/`);
  const answer = { reply_to_id: review.comments[0].id, text: "Never mind" };
  await bob.api.post(`${review.path}replies/${reply.id}/general-comments/`, answer);
  await bob.api.put(reply.links.self.href, { public: true });
  expect(summarise(await read())[0].threads[0].replies).toEqual(["Never mind"]);
  expect(calls.filter((url) => url.includes("general_comments"))).toEqual([]);
  expect(calls).toHaveLength(4);
});

test("an author whose name the API cannot link to spoils nothing", async ({ rb, ann, bob, change }) => {
  const jose = await nonAsciiUser(rb);
  const first = await reviewWith(bob, change, [{ text: "Why?" }]);
  await rb.python(
    `
    from reviewboard.reviews.models import Review
    shared = dict(review_request_id=args["request"], user_id=args["user"], public=True)
    Review.objects.create(**shared).general_comments.create(text="Hola")
    Review.objects.create(**shared, base_reply_to_id=args["review"]).general_comments.create(
        text="Porque", reply_to_id=args["comment"])`,
    { request: change.id, user: jose.id, review: first.id, comment: first.comments[0].id },
  );
  expect(summarise(await (await follower(ann, change)).read())).toMatchObject([
    { by: bob.username, threads: [{ text: "Why?", replies: ["Porque"] }] },
    { by: jose.username, threads: [{ text: "Hola" }] },
  ]);
});
