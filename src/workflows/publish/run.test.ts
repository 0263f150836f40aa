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
    publishDraft: () => call("draft"),
    discardDraft: () => call("discard"),
    writeExtraData: ({ notes }) => call(`notes ${notes}`),
    publishReply: (reply) => call(reply),
    publishReview: () => call("review"),
  };
  const whole = {
    replies: [],
    draft: draft && { mayBeLeftOut: true, isDisposable: true, ...draft },
    ...plan,
  };
  const message = await runPublish(whole, publisher, edits).then(describeResult, (error) =>
    describeFailure(error, ({ message }) => message),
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
