import { expect, test } from "vitest";
import { memoryEdits } from "../outbox/testing.ts";
import { UnknownOutcome } from "./publisher.ts";
import { describeFailure, describeResult } from "./report.ts";
import { runPublish } from "./run.ts";

const KEY = "1/extra_data.notes/field";
const customFields = {
  values: { notes: "New" },
  previous: { notes: "Old" },
  edits: [{ requestId: 1, target: { kind: "field", field: "extra_data.notes" }, content: { text: "New" } }],
};
const REFUSED = new Error("Refused.");
const LOST = new UnknownOutcome("Lost.", { cause: new Error("Offline.") });

/** Runs a plan. `answers` has, by a call's name, the error that it throws or the value that it returns. */
async function run({ draft, ...plan }, answers = {}) {
  const items = new Map();
  const edits = memoryEdits(items);
  const calls = [];
  const storedDuring = {};
  const call = async (name) => {
    calls.push(name);
    storedDuring[name] = [...items.keys()];
    if (answers[name] instanceof Error) throw answers[name];
    return answers[name] ?? true;
  };
  const publisher = {
    publishDraft: (quietly) => call(quietly ? "draft quietly" : "draft"),
    discardDraft: () => call("discard"),
    writeExtraData: ({ notes }) => call(`notes ${notes}`),
    publishReply: (reply, quietly) => call(quietly ? `${reply} quietly` : reply),
    publishReview: (_saved, _shipIt, toOwner) => call(toOwner ? "review to the owner" : "review"),
  };
  const whole = {
    replies: [],
    mail: "everyone",
    draft: draft && { mayBeLeftOut: true, isDisposable: true, ...draft },
    ...plan,
  };
  const outcomes = [...(answers.batches ?? [])];
  const batch = async (parts) => {
    calls.push(
      [
        "batch",
        parts.draft && "draft",
        ...parts.replies,
        parts.review && "review",
        parts.quietly && "quietly",
      ]
        .filter(Boolean)
        .join(" "),
    );
    return outcomes.shift();
  };
  const message = await runPublish(whole, publisher, edits, answers.batches && batch).then(
    describeResult,
    (error) => describeFailure(error, ({ message }) => message),
  );
  return { calls, message, stored: [...items.keys()], storedDuring, edits };
}

test("the draft goes first and the review last", async () => {
  expect(await run({ draft: { customFields }, replies: ["one", "two"], review: {} })).toMatchObject({
    calls: ["draft", "notes New", "one", "two", "review"],
    message: "Published.",
    stored: [],
  });
});

test.each([
  [{}, {}, ["draft", "discard", "one"], "Published. Your draft changed nothing, so it was discarded."],
  [{ isDisposable: false }, {}, ["draft", "one"], /^Published\. Your draft is still private/],
  [{}, { discard: REFUSED }, ["draft", "discard", "one"], /^Published\. Your draft is still private/],
  [{ customFields }, {}, ["draft", "notes New", "discard", "one"], /^Published\.$/],
  [{ mayBeLeftOut: false }, {}, ["draft"], /^Not published\./],
])("a draft with no change is left out (case %#)", async (draft, answers, calls, message) => {
  const result = await run({ draft, replies: ["one"] }, { draft: false, ...answers });
  expect(result.calls).toEqual(calls);
  expect(result.message).toMatch(message);
});

test("a refused draft leaves its custom fields private, and all that follows", async () => {
  expect(await run({ draft: { customFields }, replies: ["one"] }, { draft: REFUSED })).toMatchObject({
    calls: ["draft"],
    message: "Not published. Refused.",
    stored: [],
  });
});

test.each([{ "notes New": REFUSED }, { draft: LOST }])(
  "a custom field's text outlives its draft, even if the tab is closed (case %#)",
  async (answers) => {
    const { storedDuring, stored, edits } = await run({ draft: { customFields } }, answers);
    expect([storedDuring.draft, stored, edits.get(KEY).content.text]).toEqual([[KEY], [KEY], "New"]);
  },
);

test("with a new owner the custom fields go first, and are taken back after a refusal", async () => {
  const plan = { draft: { customFields, changesOwner: true } };
  expect((await run(plan)).calls).toEqual(["notes New", "draft"]);
  expect(await run(plan, { draft: REFUSED })).toMatchObject({
    calls: ["notes New", "draft", "notes Old"],
    message: "Not published. Refused.",
  });
  expect((await run(plan, { draft: REFUSED, "notes Old": REFUSED })).message).toMatch(
    "Published in part: the request's custom fields.",
  );
});

test.each([
  [
    { two: REFUSED },
    "Published in part: your draft of the request and 1 reply. The rest is still private. Refused.",
  ],
  [
    { review: LOST },
    /^Published in part: your draft of the request and 2 replies\. More may have been published/,
  ],
  [{ draft: LOST }, /^This may have been published: the server's answer was lost\. Offline\./],
])("a failure says what is public (case %#)", async (answers, message) => {
  expect((await run({ draft: {}, replies: ["one", "two"], review: {} }, answers)).message).toMatch(message);
});

const EVERYTHING = { draft: {}, replies: ["one"], review: {} };
const [DONE, UNAVAILABLE] = [{ status: "published" }, { status: "unavailable" }];
const stopped = (published, cause = REFUSED) => ({ status: "stopped", published, cause });

test.each([
  ["several parts share a batch", EVERYTHING, [DONE], ["batch draft one review"]],
  ["one part needs none", { review: {} }, [], ["review"]],
  ["a quiet review needs one", { review: {}, mail: "nobody" }, [DONE], ["batch review quietly"]],
  [
    "other quiet parts do not",
    { draft: {}, replies: ["one"], mail: "nobody" },
    [],
    ["draft quietly", "one quietly"],
  ],
  [
    "only the review goes to the owner",
    { ...EVERYTHING, mail: "owner" },
    [],
    ["draft quietly", "one quietly", "review to the owner"],
  ],
  ["the API stands in", EVERYTHING, [UNAVAILABLE], ["batch draft one review", "draft", "one", "review"]],
  [
    "an empty draft is left out",
    EVERYTHING,
    [{ status: "unchangedDraft" }, DONE],
    ["batch draft one review", "discard", "batch one review"],
  ],
  [
    "custom fields follow",
    { ...EVERYTHING, draft: { customFields } },
    [DONE],
    ["batch draft one review", "notes New"],
  ],
])("e-mail: %s", async (_, plan, batches, calls) => {
  expect(await run(plan, { batches })).toMatchObject({
    calls,
    message: expect.stringMatching(/^Published\./),
  });
});

test("a review that cannot go quietly is not published, and nor is anything else", async () => {
  const { calls, message } = await run({ ...EVERYTHING, mail: "nobody" }, { batches: [UNAVAILABLE] });
  expect(calls).toEqual(["batch draft one review quietly"]);
  expect(message).toMatch(/^Not published\. A review can go without e-mail only if/);
});

test("a batch that stops says what is public, and keeps the text of a custom field", async () => {
  const { message, edits } = await run(
    { ...EVERYTHING, draft: { customFields } },
    { batches: [stopped(["draft", "review"])] },
  );
  expect(message).toBe(
    "Published in part: your draft of the request and your review. No e-mail was sent for that. The rest is still private. Refused.",
  );
  expect(edits.get(KEY).content.text).toBe("New");
});

test.each([
  [["draft"], ["notes New", "batch draft one review"]],
  [[], ["notes New", "batch draft one review", "notes Old"]],
])(
  "with a new owner, custom fields are taken back only if the batch left the draft (case %#)",
  async (published, calls) => {
    const plan = { ...EVERYTHING, draft: { customFields, changesOwner: true } };
    expect((await run(plan, { batches: [stopped(published)] })).calls).toEqual(calls);
  },
);
