import { describe, expect, it } from "vitest";
import type { History, Row } from "../requests/row.ts";
import { sampleRow } from "../requests/sampleRow.ts";
import { hiddenStateOf, isUnread, keepNewestMarks, MAX_MARKS } from "./marks.ts";
import { sortIntoSections } from "./sections.ts";
import { turnStatus } from "./turnStatus.ts";

const viewer = (username: string, drafts: number[] = []) => ({
  username,
  isInGroup: (group: string) => group === "core",
  draftReviews: new Set(drafts),
  unsent: new Set(),
});
const history = (fields: Partial<History>) => ({
  history: { revisions: [0], reviews: [], hasDraft: false, ...fields },
});
const review = (user: string, at: number, shipIt = false) => ({ user, at, shipIt });
const place = (username: string, fields: Partial<Row>) => {
  const found = turnStatus(sampleRow(fields), viewer(username));
  return found && `${found.section}: ${found.reason}`;
};

describe("whose turn it is", () => {
  it.each<[string, Partial<Row>]>([
    ["drafts: Not published yet", { published: false }],
    ["drafts: Unpublished changes", { openIssues: 1, ...history({ hasDraft: true }) }],
    ["turn: 2 issues to fix", { openIssues: 2, shipIts: 1 }],
    ["turn: Reviewed by bob", { updated: 5, ...history({ reviews: [review("bob", 5)] }) }],
    ["waiting: Waiting for a review", { updated: 6, ...history({ reviews: [review("bob", 5)] }) }],
    ["waiting: Waiting for a review", { updated: 5, ...history({ reviews: [review("ann", 5)] }) }],
    ["waiting: Waiting for fixes to be verified", { issuesToVerify: 1 }],
    ["waiting: Waiting for approval", { shipIts: 1 }],
    ["ready: Approved", { shipIts: 1, approved: true }],
    ["closed: Completed", { status: "submitted", openIssues: 1 }],
    ["closed: Discarded", { status: "discarded" }],
  ])("for the author: %s", (expected, fields) => expect(place("ann", fields)).toBe(expected));

  const reviewed = history({ reviews: [review("bob", 5)] });
  it.each<[string | undefined, Partial<Row>]>([
    ["turn: Asked to review", { people: ["bob"] }],
    ["turn: Asked to review", { people: ["bob"], approved: true }],
    ["turn: Asked to review, in core", { groups: ["web", "core"] }],
    ["waiting: Waiting for ann to land", { groups: ["core"], approved: true }],
    ["waiting: Waiting for ann to fix", { groups: ["core"], openIssues: 1 }],
    [undefined, { people: ["cy"], groups: ["web"] }],
    ["waiting: Waiting for ann", { people: ["bob"], updated: 9, ...reviewed }],
    ["waiting: Waiting for ann", history({ revisions: [5], reviews: [review("bob", 5)] })],
    [
      "turn: New revision since your review",
      { approved: true, ...history({ revisions: [0, 6], reviews: [review("bob", 5, true)] }) },
    ],
    [
      "waiting: Waiting for ann",
      history({ revisions: [0, 6], reviews: [review("bob", 5), review("bob", 7)] }),
    ],
    ["turn: 1 issue to verify", { issuesToVerify: 1, ...reviewed }],
    ["turn: Issues resolved", { settledIssues: 2, updated: 6, ...reviewed }],
    ["waiting: Waiting for ann to fix", { settledIssues: 2, openIssues: 1, updated: 6, ...reviewed }],
  ])("for a reviewer: %s", (expected, fields) => expect(place("bob", fields)).toBe(expected));

  it("puts an unpublished review before all else", () => {
    expect(turnStatus(sampleRow({ people: ["bob"] }), viewer("bob", [1]))?.section).toBe("drafts");
  });
});

describe("the sections", () => {
  it("hold a request once, as last read, and a starred one also under Starred", () => {
    const asked = sampleRow({ id: 1, people: ["bob"], updated: 1 });
    const stranger = sampleRow({ id: 2, groups: ["core"] });
    const archived = sampleRow({ id: 3, people: ["bob"] });
    const rows = [{ ...asked, status: "submitted" as const, updated: 2 }, asked, archived];
    const sections = sortIntoSections(rows, [asked, stranger], viewer("bob"), {
      3: { as: "archived", updated: 0 },
    });
    const ids = Object.entries(sections).flatMap(([name, entries]) =>
      entries.map(({ row }) => `${name} ${row.id}`),
    );
    expect(ids).toEqual(["starred 1", "starred 2", "closed 1", "archived 3"]);
  });
});

describe("marks", () => {
  it("let new activity end an archiving, but not a muting", () => {
    const at = (updated: number, as: "archived" | "muted") =>
      hiddenStateOf(sampleRow({ updated }), { 1: { as, updated: 5 } });
    expect([at(5, "archived"), at(6, "archived"), at(6, "muted")]).toEqual(["archived", undefined, "muted"]);
  });

  it("count as unread what happened since the last visit, unless the user did it", () => {
    const row = sampleRow({ updated: 5, ...history({ reviews: [review("bob", 5)] }) });
    expect([
      isUnread(row, "ann", {}),
      isUnread(row, "ann", { 1: 4 }),
      isUnread(row, "ann", { 1: 5 }),
      isUnread(row, "bob", {}),
    ]).toEqual([true, true, false, false]);
    expect(isUnread(sampleRow({ added: 3, updated: 3 }), "ann", {})).toBe(false);
    expect(isUnread(sampleRow({ updated: 3, status: "submitted" }), "bob", {})).toBe(false);
  });

  it("forget the oldest first", () => {
    const marks = Object.fromEntries(
      Array.from({ length: MAX_MARKS + 1 }, (_, id) => [id, id === 7 ? 0 : 1]),
    );
    const kept = keepNewestMarks(marks, (time) => time);
    expect([Object.keys(kept).length, kept[7]]).toEqual([MAX_MARKS, undefined]);
  });
});
