import { describe, expect, test } from "vitest";
import { planPublish } from "./plan.ts";

const person = (name) => ({ href: `https://reviews.example.com/api/users/${name}/`, title: name });
const FIELDS = {
  summary: "Oil the hinge",
  description: "It squeaks.",
  description_text_type: "plain",
  testing_done: "",
  branch: "",
  bugs_closed: [],
  depends_on: [],
  target_groups: [],
  target_people: [person("bob"), person("cat")],
  extra_data: {},
  links: { submitter: person("ann") },
};
const request = (fields) => ({ ...FIELDS, id: 1, public: true, file_attachments: [], ...fields });
const draft = (fields) => ({
  ...FIELDS,
  changedescription: "",
  draft_diffs: [],
  draft_file_attachments: [],
  ...fields,
});
const comment = (id, text, fields) => ({
  id,
  text,
  text_type: "plain",
  extra_data: {},
  links: {},
  ...fields,
});
const review = (fields) => ({
  body_top: "",
  body_bottom: "",
  general_comments: [],
  file_attachment_comments: [],
  diff_comments: [],
  ...fields,
});
const state = (parts) => ({
  request: request(),
  draft: null,
  review: null,
  replies: [],
  editKeys: [],
  ...parts,
});

const ALL = { draft: true, review: true };
const plan = (parts, choice = ALL) => planPublish(choice, state(parts), state(parts));

describe("only what was shown is published", () => {
  const said = (text, fields) => ({ review: review({ general_comments: [comment(5, text, fields)] }) });
  const attached = (caption) => ({ draft: draft({ draft_file_attachments: [{ id: 7, caption }] }) });
  const uploaded = (id) => ({ draft: draft({ draft_diffs: [{ id, commit_count: 0 }] }) });

  test.each([
    ["a review that could not be read", {}, said("Hidden")],
    ["a comment reworded", said("Mild"), said("Harsh")],
    ["a comment that now opens an issue", said("Mild"), said("Mild", { issue_opened: true })],
    ["a footer", said("Mild"), { review: { ...said("Mild").review, body_bottom: "Hidden" } }],
    ["a reply", {}, { replies: [review({ reviewId: 3, body_top: "Hidden" })] }],
    ["a draft that could not be read", {}, { draft: draft({ branch: "hidden" }) }],
    ["a field emptied", { draft: draft() }, { draft: draft({ description: "" }) }],
    ["a note on what changed", { draft: draft() }, { draft: draft({ changedescription: "Hidden" }) }],
    ["a diff uploaded again", uploaded(8), uploaded(9)],
    ["an attachment added", { draft: draft() }, attached("")],
    ["an attachment removed", attached(""), { draft: draft() }],
    ["a caption", attached(""), attached("Hidden")],
  ])("%s stops it", (_, shown, current) => {
    expect(() => planPublish(ALL, state(shown), state(current))).toThrow("not shown");
    const otherPart = "draft" in current ? { review: true } : { draft: true };
    expect(planPublish(otherPart, state(shown), state(current))).toEqual({ replies: [], mail: "everyone" });
  });

  test("what was in an open editor was shown", () => {
    const current = state({
      ...said("Typed", { extra_data: { slipway_id: "c1" } }),
      draft: draft({ branch: "typed" }),
    });
    const shown = state({ editKeys: ["1/comment/c1", "1/branch/field"] });
    expect(planPublish(ALL, shown, current)).toMatchObject({ draft: {}, review: { saved: current.review } });
  });

  test("what is public already, or only in another order, is no unseen change", () => {
    const fields = { branch: "published meanwhile", target_people: [person("cat"), person("bob")] };
    const current = state({ request: request({ branch: fields.branch }), draft: draft(fields) });
    expect(planPublish(ALL, state(), current).draft).toMatchObject({ isDisposable: true });
  });
});

test("an empty review or reply is left out, but a Ship It needs no text", () => {
  const empty = { review: review(), replies: [review({ reviewId: 3 })] };
  expect(plan(empty)).toEqual({ replies: [], mail: "everyone" });
  expect(plan({}, { review: true, shipIt: true }).review).toEqual({ saved: null, shipIt: true });
});

test("what is held back is not planned, and need not have been seen", () => {
  const replies = [3, 4].map((reviewId) => review({ reviewId, body_top: "Thanks" }));
  const drafts = { review: review({ body_top: "Not yet" }), replies };
  const choice = { review: true, shipIt: true, heldBack: ["review", 3] };
  expect(planPublish(choice, state({ replies: [replies[1]] }), state(drafts))).toEqual({
    replies: [replies[1]],
    mail: "everyone",
  });
  expect(() => plan(drafts, { ...choice, mail: "owner" })).toThrow("Only a review can be mailed");
});

test.each([
  [{}, true],
  [{ extra_data: { notes: "New", notes_text_type: "plain" } }, true],
  [{ changedescription: "My only copy" }, false],
  [{ description_text_type: "markdown" }, false],
])("a draft with %j, if the server finds no change in it, may be discarded: %s", (fields, isDisposable) => {
  expect(plan({ draft: draft(fields) }).draft).toMatchObject({ isDisposable });
});

test.each([
  [{ target_people: [] }, "at least one reviewer"],
  [{ summary: " " }, "needs a summary"],
  [{ description: "" }, "needs a description"],
])("a draft with %j is refused before the server makes part of it public", (fields, reason) => {
  expect(() => plan({ draft: draft(fields) })).toThrow(reason);
});

test("changed custom fields are planned with their types, and with the way back", () => {
  const same = { kept: "Same", kept_text_type: "plain" };
  const { customFields, changesOwner } = plan({
    request: request({ extra_data: { ...same, ticket_text: "006", ticket_text_type: "plain" } }),
    draft: draft({
      extra_data: {
        ...same,
        ticket_text: "007",
        ticket_text_type: "plain",
        notes: "*New*",
        notes_text_type: "markdown",
      },
      links: { submitter: person("bob") },
    }),
  }).draft;
  expect(changesOwner).toBe(true);
  expect(customFields.values).toEqual({
    notes: "*New*",
    notes_text_type: "markdown",
    ticket_text: "007",
    ticket_text_type: "plain",
  });
  expect(customFields.previous).toEqual({
    notes: null,
    notes_text_type: null,
    ticket_text: "006",
    ticket_text_type: "plain",
  });
  expect(customFields.edits.map(({ content }) => content.text)).toEqual(["*New*", "007"]);
});
